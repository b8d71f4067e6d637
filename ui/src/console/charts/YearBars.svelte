<script lang="ts">
  import type { Terms, YearTerms } from "../../bindings/console";
  import { t } from "../messages/results";
  import { outcomeOf, rounded } from "../words";
  import { scale } from "./scale";
  import "./terms.css";

  const [HEIGHT, TOP, BOTTOM, LETTER, YEAR_LABEL, WIDEST_BAR] = [240, 10, 26, 8, 44, 32];
  const CAUSES: (keyof Terms)[] = ["baseline_tco2e", "project_tco2e", "leakage_tco2e"];

  const { years, total }: { years: YearTerms[]; total: Terms } = $props();
  let width = $state(0);

  const outcome = $derived(outcomeOf(total));
  const terms = $derived([...CAUSES.filter((term) => total[term] !== null && term !== outcome), outcome]);
  const values = $derived(years.flatMap((year) => terms.map((term) => year[term] ?? 0)));
  const y = $derived(scale(values, HEIGHT - BOTTOM, TOP, 5));
  const left = $derived(LETTER * (1 + Math.max(...y.ticks.map((tick) => rounded(tick, y.decimals).length))));
  const band = $derived(Math.max(width - left, 1) / years.length);
  const bar = $derived(Math.min((0.8 * band) / terms.length, WIDEST_BAR));
  const labelEvery = $derived(Math.ceil(YEAR_LABEL / band));
</script>

<div bind:clientWidth={width}>
  <svg width="100%" height={HEIGHT} role="img" aria-label={t("years.chart")}>
    {#each y.ticks as tick (tick)}
      <line class={tick === 0 ? "zero" : "grid"} x1={left} x2={width} y1={y.at(tick)} y2={y.at(tick)} />
      <text x={left - LETTER} y={y.at(tick) + 4} text-anchor="end">{rounded(tick, y.decimals)}</text>
    {/each}
    {#each years as year, index (year.year)}
      {@const middle = left + (index + 0.5) * band}
      {#each terms as term, place (term)}
        {@const [zero, end] = [y.at(0), y.at(year[term] ?? 0)]}
        {@const x = middle + (place - terms.length / 2) * bar}
        <rect class={term} {x} y={Math.min(zero, end)} width={0.9 * bar} height={Math.abs(end - zero)}>
          <title>{t(`term.${term}`)}, {year.year}: {rounded(year[term], 1)} tCO₂e</title>
        </rect>
      {/each}
      {#if index % labelEvery === 0}<text x={middle} y={HEIGHT - 6} text-anchor="middle">{year.year}</text>{/if}
    {/each}
  </svg>
  <p class="soft" aria-hidden="true">
    {#each terms as term (term)}
      <span><svg width="11" height="11"><rect class={term} width="11" height="11" /></svg> {t(`term.${term}`)}</span>
    {/each}
  </p>
</div>

<style>
  p {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 2px 18px;
    font-size: 0.85rem;
  }
</style>
