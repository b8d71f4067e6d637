<!-- @component What needs attention, then the result, then what it rests on. -->
<script lang="ts">
  import type { PageProps } from "../pages";
  import Clashes from "../sections/Clashes.svelte";
  import Headlines from "../sections/Headlines.svelte";
  import Lacking from "../sections/Lacking.svelte";
  import Notes from "../sections/Notes.svelte";
  import Plots from "../sections/Plots.svelte";
  import Strata from "../sections/Strata.svelte";
  import Years from "../sections/Years.svelte";
  import FirstSteps from "../sections/FirstSteps.svelte";

  const { project, overview }: PageProps = $props();
  const { warnings, rules, readings, defaults } = $derived(overview);
</script>

{#if overview.open_clashes > 0}<Clashes {overview} />{/if}
{#if overview.visits > 0}<Headlines {overview} />{:else}<FirstSteps />{/if}
{#if overview.lacking.listed.length > 0}<Lacking lacking={overview.lacking} />{/if}
{#if overview.years.length > 0 && overview.total}
  <Years years={overview.years} total={overview.total} provisional={overview.open_clashes > 0} />
{/if}
{#if [warnings, rules, readings, defaults].some((list) => list.length > 0)}<Notes {overview} />{/if}
{#if overview.strata.length > 0}<Strata {overview} />{/if}
{#if overview.visits > 0}<Plots {project} revision={overview.revision} />{/if}
