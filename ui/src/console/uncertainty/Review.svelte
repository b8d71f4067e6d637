<!-- @component The view of a project's uncertainty: how large, from where, and what would lessen it. -->
<script lang="ts">
  import type { Assignment, Overview, Uncertainty } from "../../bindings/console";
  import { api, Refused } from "../api";
  import { app } from "../app.svelte";
  import { t } from "../messages/uncertainty";
  import Empty from "../parts/Empty.svelte";
  import Assignments from "./Assignments.svelte";
  import Plans from "./Plans.svelte";
  import Range from "./Range.svelte";
  import Sources from "./Sources.svelte";
  import Worth from "./Worth.svelte";

  const { project, overview }: { project: string; overview: Overview } = $props();
  // Derived, so that a look at central that finds nothing new asks for nothing more.
  const [id, revision] = $derived([project, overview.revision]);
  let uncertainty: Uncertainty | undefined = $state.raw();
  let assignments: Assignment[] | undefined = $state.raw();
  let notReady = $state("");

  // It reads `app.trouble` so that it asks again once central answers again.
  $effect(() => {
    if (app.trouble) return;
    void revision;
    let isLatest = true;
    const fail = (error: unknown): void => {
      if (error instanceof Refused && error.code === "not_ready") [uncertainty, notReady] = [undefined, error.message];
      else app.report(error);
    };
    api.uncertainty(id).then(
      (answer) => isLatest && (uncertainty = answer),
      (error) => isLatest && fail(error),
    );
    api.assignments(id).then(
      (answer) => isLatest && (assignments = answer),
      (error) => isLatest && fail(error),
    );
    return () => (isLatest = false);
  });
</script>

{#if uncertainty}
  {@const { review } = uncertainty}
  <Range {review} {overview} />
  <Sources {review} />
  {#if review.samples.some((sample) => sample.doubled_tco2e !== null)}<Worth samples={review.samples} />{/if}
  <Plans {project} {uncertainty} />
{:else if notReady}
  <Empty title={t("range.not-ready")}>
    <p>{t("range.not-ready.lead")}</p>
    {#if overview.visits > 0}<p class="hint" lang="en">{notReady}</p>{/if}
  </Empty>
{:else}
  <p class="soft" role="status">{t("range.simulating")}</p>
{/if}
{#if assignments}<Assignments {assignments} />{/if}
