<!-- @component What needs attention, then the result, then what it rests on. -->
<script lang="ts">
  import { addressOf } from "../address.svelte";
  import Steps from "../charts/Steps.svelte";
  import { t } from "../messages/results";
  import type { PageProps } from "../pages";
  import Section from "../parts/Section.svelte";
  import FirstSteps from "../sections/FirstSteps.svelte";
  import Headlines from "../sections/Headlines.svelte";
  import Lacking from "../sections/Lacking.svelte";
  import Notes from "../sections/Notes.svelte";
  import Plots from "../sections/Plots.svelte";
  import Provisional from "../sections/Provisional.svelte";
  import Rules from "../sections/Rules.svelte";
  import Strata from "../sections/Strata.svelte";
  import Years from "../sections/Years.svelte";
  import { isProvisional } from "../words";

  const { project, overview }: PageProps = $props();
  const { years, total, warnings, rules, readings, defaults } = $derived(overview);
  const provisional = $derived(isProvisional(overview));
</script>

<Provisional {overview} />
{#if overview.visits > 0 || years.length > 0}<Headlines {overview} />{/if}
{#if overview.visits > 0 && overview.documents.includes("workbook")}<p><a href={addressOf("export")}>{t("documents")}</a></p>{/if}
{#if overview.visits === 0}<FirstSteps />{/if}
{#if overview.lacking.listed.length > 0}<Lacking lacking={overview.lacking} />{/if}
{#if years.length > 0 && total}
  {#if total.net_tco2e !== null}
    <Section id="steps" title={t("steps.title")} lead={t("steps.lead")} {provisional}><Steps {total} /></Section>
  {/if}
  <Years {years} {total} {provisional} closedThrough={overview.closed_through} />
{/if}
{#if overview.strata.length > 0}<Strata {overview} />{/if}
{#if rules.length > 0}<Rules {rules} />{/if}
{#if [warnings, readings, defaults].some((list) => list.length > 0)}<Notes {overview} />{/if}
{#if overview.visits > 0}<Plots {project} revision={overview.revision} hasFigures={overview.strata.length > 0} />{/if}
