<!-- The newest stumps or pieces side by side and to scale, so that a slip of the decimal mark stands out. -->
<script lang="ts">
  import type { Worksheet } from "../../bindings/tablet";
  import { measured } from "../words";
  import { numberIn } from "./names";

  const { sheet }: { sheet: Worksheet } = $props();
  const [MOST, STEP, WIDEST] = [8, 46, 42];
  const records = $derived(sheet.rows.slice(-MOST).map(({ record }) => record));
  const largest = (column: string): number => Math.max(...records.map((record) => numberIn(record, column) ?? 0));
</script>

<svg viewBox="0 0 380 70" aria-hidden="true">
  <path d="M0 {sheet.job.kind.name === 'stumps' ? 52 : 28}h380" />
  {#each records as record, index (record.id)}
    {@const [x, cm] = [(index + 0.6) * STEP, numberIn(record, "diameter_cm") ?? 0]}
    {@const width = Math.max(3, (WIDEST * cm) / largest("diameter_cm"))}
    {#if record.kind === "stumps"}
      {@const height = Math.max(3, (48 * (numberIn(record, "height_m") ?? 0)) / (largest("height_m") || 1))}
      <rect class={String(record.values.decay)} x={x - width / 2} y={52 - height} {width} {height} />
    {:else}
      <circle class={String(record.values.decay)} cx={x} cy="28" r={width / 2} />
    {/if}
    <text {x} y="66">{measured(cm)}</text>
  {/each}
</svg>

<style>
  svg {
    width: 100%;
    max-width: 30rem;
    font-size: 12px;
    text-anchor: middle;
  }
  path,
  rect,
  circle {
    fill: var(--paper);
    stroke: var(--ink);
  }
  .sound {
    fill: #7a5230;
  }
  .intermediate {
    fill: #b9956c;
  }
  .rotten {
    fill: #e3d3bd;
    stroke-dasharray: 3 2;
  }
</style>
