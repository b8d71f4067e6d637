<!-- @component The view of a project's uncertainty: how large, from where, and what would lessen it. -->
<script lang="ts">
  import type { Assignment, Overview, Uncertainty } from "../../bindings/console";
  import { get } from "../api";
  import { t } from "../messages/uncertainty";
  import Empty from "../parts/Empty.svelte";
  import Refusal from "../parts/Refusal.svelte";
  import { fetched } from "../work.svelte";
  import Assignments from "./Assignments.svelte";
  import Intervals from "./Intervals.svelte";
  import Plans from "./Plans.svelte";
  import Range from "./Range.svelte";
  import Sources from "./Sources.svelte";
  import Worth from "./Worth.svelte";

  const { project, overview }: { project: string; overview: Overview } = $props();
  // Derived, so that a look at central that finds nothing new asks for nothing more.
  const revision = $derived(overview.revision);
  const simulated = fetched(() => get<Uncertainty>(`projects/${project}/uncertainty`, { revision }));
  const assigned = fetched(() => get<Assignment[]>(`projects/${project}/assignments`, { revision }));
  const uncertainty = $derived(simulated.value);
</script>

{#if uncertainty}
  {@const { review } = uncertainty}
  <Range {review} {overview} />
  <Sources {review} />
  {#if review.samples.some((sample) => sample.doubled_tco2e !== null)}<Worth samples={review.samples} />{/if}
  <Plans {project} {uncertainty} />
  <Intervals simulated={uncertainty.simulated} {overview} />
{:else if simulated.refusal?.code === "not_ready"}
  <Empty title={t("range.not-ready")}>
    <p>{t("range.not-ready.lead")}</p>
    {#if overview.visits > 0}<p class="hint" lang="en">{simulated.refusal.message}</p>{/if}
  </Empty>
{:else if simulated.refusal}
  <Refusal refusal={simulated.refusal} />
{:else}
  <p class="soft" role="status">{t("range.simulating")}</p>
{/if}
{#if assigned.value}<Assignments assignments={assigned.value} />{/if}
