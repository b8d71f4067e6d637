<script lang="ts">
  import type { StratumSummary } from "../../bindings/console";
  import { t } from "../messages/results";
  import { giveOrTake, rounded } from "../words";
  import { scale } from "./scale";

  const [ROW, AXIS, RIGHT, LETTER, TICK_SPACING] = [28, 40, 20, 7.5, 110];

  const { strata }: { strata: StratumSummary[] } = $props();
  let width = $state(0);

  const manyCampaigns = $derived(strata.some(({ campaign }) => campaign !== strata[0]?.campaign));
  const mostLetters = $derived(Math.max(6, Math.floor(width / 4 / LETTER)));
  const rows = $derived(
    strata.map(({ stratum, campaign, agb_t_ha }) => ({
      label: manyCampaigns ? `${clip(stratum)} · ${clip(campaign)}` : clip(stratum),
      stock: agb_t_ha,
      low: agb_t_ha.mean - (agb_t_ha.half_width ?? 0),
      high: agb_t_ha.mean + (agb_t_ha.half_width ?? 0),
    })),
  );
  const left = $derived(LETTER * (3 + Math.max(...rows.map(({ label }) => label.length))));
  const ends = $derived(rows.flatMap(({ low, high }) => [low, high]));
  const x = $derived(scale(ends, left, width - RIGHT, Math.max(2, (width - left) / TICK_SPACING)));
  const bottom = $derived(rows.length * ROW);

  function clip(label: string): string {
    const letters = [...label];
    return letters.length > mostLetters ? `${letters.slice(0, mostLetters - 1).join("")}…` : label;
  }
</script>

<div bind:clientWidth={width}>
  <svg width="100%" height={bottom + AXIS} role="img" aria-label={t("strata.chart")}>
    {#each x.ticks as tick (tick)}
      <line class={tick === 0 ? "zero" : "grid"} x1={x.at(tick)} x2={x.at(tick)} y1="0" y2={bottom} />
      <text x={x.at(tick)} y={bottom + 16} text-anchor="middle">{rounded(tick, x.decimals)}</text>
    {/each}
    <text x={(left + width - RIGHT) / 2} y={bottom + AXIS - 5} text-anchor="middle">{t("biomass")}</text>
    {#each rows as { label, stock, low, high }, index (index)}
      {@const y = (index + 0.5) * ROW}
      <g>
        <title>{label}: {giveOrTake(stock)} t/ha</title>
        <text x={left - 2 * LETTER} y={y + 4} text-anchor="end">{label}</text>
        <line class="interval" x1={x.at(low)} x2={x.at(high)} y1={y} y2={y} />
        <line class="mean" x1={x.at(stock.mean)} x2={x.at(stock.mean)} y1={y - 9} y2={y + 9} />
      </g>
    {/each}
  </svg>
</div>

<style>
  .interval {
    stroke: #8fc4a0;
    stroke-width: 12;
  }

  .mean {
    stroke: var(--brand);
    stroke-width: 3;
  }
</style>
