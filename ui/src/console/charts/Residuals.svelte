<!-- @component Each felled tree's residual against its diameter. -->
<script lang="ts">
  import type { TreeResidual } from "../../bindings/console";
  import { t } from "../messages/equations";
  import { columnInWords } from "../names";
  import { rounded } from "../words";
  import { scale } from "./scale";

  const [HEIGHT, TOP, BOTTOM, LEFT, RIGHT, MANY] = [260, 10, 42, 44, 14, 300];

  const { trees }: { trees: TreeResidual[] } = $props();
  let width = $state(LEFT + RIGHT);
  const x = $derived(scale(trees.map((tree) => tree.dbh_cm), LEFT, width - RIGHT, 6));
  // As far above zero as below, so that a bias shows as a shift.
  const y = $derived(scale(trees.flatMap((tree) => [tree.log_residual, -tree.log_residual]), HEIGHT - BOTTOM, TOP, 6));
</script>

<figure bind:clientWidth={width}>
  <svg width="100%" height={HEIGHT} role="img" aria-label={t("residuals")}>
    {#each y.ticks as tick (tick)}
      <line class={tick === 0 ? "zero" : "grid"} x1={LEFT} x2={width - RIGHT} y1={y.at(tick)} y2={y.at(tick)} />
      <text x={LEFT - 8} y={y.at(tick) + 4} text-anchor="end">{rounded(tick, y.decimals)}</text>
    {/each}
    {#each x.ticks as tick (tick)}<text x={x.at(tick)} y={HEIGHT - BOTTOM + 18} text-anchor="middle">{rounded(tick, x.decimals)}</text>{/each}
    <text x={(LEFT + width - RIGHT) / 2} y={HEIGHT - 5} text-anchor="middle">{columnInWords("dbh_cm")}</text>
    <g fill-opacity={trees.length > MANY ? 0.25 : 0.75}>
      {#each trees as { dbh_cm, log_residual }, index (index)}<circle cx={x.at(dbh_cm)} cy={y.at(log_residual)} r={trees.length > MANY ? 2 : 4} />{/each}
    </g>
  </svg>
  <figcaption class="hint">{t("residuals.about")}</figcaption>
</figure>

<style>
  figure {
    margin: 0;
  }

  g {
    fill: var(--brand);
  }
</style>
