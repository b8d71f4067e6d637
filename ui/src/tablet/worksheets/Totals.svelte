<!-- What a worksheet adds up to. -->
<script lang="ts">
  import type { Worksheet } from "../../bindings/tablet";
  import Notice from "../parts/Notice.svelte";
  import { t } from "../words";
  import { describeOutcome, outcomeName } from "./names";

  const { sheet }: { sheet: Worksheet } = $props();
  /** What no box of a record can cure, such as a design with no transect. */
  const faults = $derived([...sheet.faults, ...sheet.totals.flatMap(({ lacks }) => (lacks && !lacks.column ? lacks : []))]);
</script>

{#each faults.slice(0, 1) as { problem, cure } (problem)}
  <Notice tone="caution">{t("worksheet.unknown", { cause: `${problem}. ${cure}.` })}</Notice>
{/each}
{#if sheet.totals.length > 0}
  <dl class="facts totals">
    {#each sheet.totals as outcome (outcome.name)}
      <div>
        <dt>{outcomeName(outcome)}</dt>
        <dd data-total={outcome.name} data-value={outcome.value} class:absent={outcome.value === null}>
          {describeOutcome(outcome)}
        </dd>
      </div>
    {/each}
  </dl>
{/if}

<style>
  .totals {
    display: flex;
    flex-wrap: wrap;
    column-gap: 1.6rem;
  }
  dd {
    font-size: 1.2rem;
  }
  .absent {
    color: var(--caution);
    font-size: 1rem;
  }
</style>
