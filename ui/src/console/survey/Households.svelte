<script lang="ts">
  import type { SurveyProgress } from "../../bindings/console";
  import { t } from "../messages/survey";
  import Section from "../parts/Section.svelte";
  import Counts from "./Counts.svelte";
  import TableButtons from "./TableButtons.svelte";

  const { project, communities }: { project: string; communities: SurveyProgress["communities"] } = $props();
  const rows = $derived(communities.map(([name, ...numbers]) => ({ names: [name], numbers })));
  const hasRows = $derived(communities.some(([, listed]) => listed > 0));
</script>

<Section id="households" title={t("list.title")} lead={t("list.lead")}>
  {#if rows.length > 0}
    <Counts label={t("list.title")} names={[t("community")]} numbers={[t("list.listed"), t("list.counted")]} {rows} totalled />
  {/if}
  <TableButtons route="projects/{project}/tables/household_list" about={t("list.title")} {hasRows} />
</Section>
