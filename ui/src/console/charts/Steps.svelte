<!-- @component From the baseline to the result: each term's bar begins where the one above it ends. -->
<script lang="ts">
  import type { Terms } from "../../bindings/console";
  import { t } from "../messages/results";
  import Explained from "../parts/Explained.svelte";
  import { rounded } from "../words";
  import { steps } from "./steps";
  import "./terms.css";

  const { total }: { total: Terms } = $props();
  const bars = $derived(steps(total));
  const ends = $derived(bars.flatMap(({ from, to }) => [from, to]));
  const [least, most] = $derived([Math.min(0, ...ends), Math.max(0, ...ends)]);
  const share = (tco2e: number): string => `${(100 * tco2e) / (most - least || 1)}%`;
</script>

<dl>
  {#each bars as { term, from, to, isSum } (term)}
    <dt class:sum={isSum}>{t(`term.${term}`)}</dt>
    <dd class="bar" aria-hidden="true">
      <svg width="100%" height="26">
        <rect class={term} x={share(Math.min(from, to) - least)} y="4" width={share(Math.abs(to - from))} height="18" rx="2" />
        <line class="zero" x1={share(-least)} x2={share(-least)} y2="26" />
      </svg>
    </dd>
    <dd class="number" class:sum={isSum}><Explained figure="total/{term}" text={rounded(total[term], 0)} /></dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: fit-content(40%) minmax(0, 1fr) auto;
    align-items: center;
    gap: 0 16px;
    margin: 0;
  }

  dd {
    margin: 0;
  }

  .sum {
    font-weight: 600;
  }

  svg {
    display: block;
  }
</style>
