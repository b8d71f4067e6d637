<script lang="ts">
  import type { Survey } from "../../bindings/console";
  import { t as common } from "../messages/common";
  import { t } from "../messages/survey";
  import Section from "../parts/Section.svelte";
  import Counts from "./Counts.svelte";
  import TableButtons from "./TableButtons.svelte";

  const { project, units }: { project: string; units: Survey["local_units"] } = $props();
  const rows = $derived(units.map(([name, numbers]) => ({ names: [name], numbers })));
</script>

<Section id="local-units" title={t("units.title")} lead={t("units.lead")}>
  {#if rows.length > 0}<Counts label={t("units.title")} names={[common("name")]} numbers={["ha", "kg", "m³"]} {rows} />{/if}
  <TableButtons route="projects/{project}/tables/local_units" about={t("units.title")} hasRows={rows.length > 0} />
</Section>
