<script lang="ts">
  import type { RejectedRecord } from "../../bindings/console";
  import { get } from "../api";
  import { t } from "../messages/merge";
  import Refusal from "../parts/Refusal.svelte";
  import Section from "../parts/Section.svelte";
  import Changes from "../records/Changes.svelte";
  import { fetched } from "../work.svelte";

  const { project, revision }: { project: string; revision: number } = $props();
  const found = fetched(() => get<RejectedRecord[]>(`projects/${project}/rejected`, { revision }));
</script>

<Section id="rejected" title={t("rejected.title")} lead={t("rejected.lead")}>
  <Refusal refusal={found.refusal} />
  {#if found.value?.length === 0}
    <p>{t("rejected.none")}</p>
  {:else if found.value}
    <Changes changes={found.value.map(({ record, ruling }) => [record, ruling])} />
  {/if}
</Section>
