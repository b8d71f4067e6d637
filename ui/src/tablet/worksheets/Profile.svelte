<!-- A peat core or a soil pit from the surface down. A layer is hatched until the laboratory has reported on it. -->
<script lang="ts">
  import type { Worksheet } from "../../bindings/tablet";
  import { measured, t } from "../words";
  import { asTyped, describeOutcome, numberIn } from "./names";

  const { sheet }: { sheet: Worksheet } = $props();
  const [TOP, HEIGHT, LEFT, WIDTH, LINE] = [20, 190, 132, 44, 13];
  const ofCore = (column: string): number | undefined => (sheet.parent ? numberIn(sheet.parent, column) : undefined);
  const [peat, water, burn] = $derived(["peat_depth_cm", "water_table_depth_cm", "burn_depth_cm"].map(ofCore));
  const layers = $derived(
    sheet.rows
      .map(({ record, outcomes }) => ({
        id: record.id,
        top: numberIn(record, "top_cm") ?? 0,
        bottom: numberIn(record, "bottom_cm") ?? 0,
        bag: asTyped(record.values.bag),
        result: outcomes[0],
      }))
      .sort((a, b) => a.top - b.top),
  );
  // Burnt peat is gone, so it lay above today's surface.
  const highest = $derived(Math.min(0, water ?? 0, -(burn ?? 0)));
  const deepest = $derived(Math.max(10, peat ?? 0, water ?? 0, ...layers.map(({ bottom }) => bottom)));
  const y = (depth: number): number => TOP + ((depth - highest) / (deepest - highest)) * HEIGHT;

  /** Labels keep a line apart, however thin their layers. */
  function spread<Label extends { depth: number }>(labels: Label[]): (Label & { at: number })[] {
    let last = -Infinity;
    return labels.toSorted((a, b) => a.depth - b.depth).map((it) => ({ ...it, at: (last = Math.max(y(it.depth), last + LINE)) }));
  }

  const reached = $derived(sheet.parent?.values.reached_mineral_soil !== "no");
  const marks = $derived(
    spread(
      [
        { key: "surface", depth: 0, text: t("profile.surface") },
        { key: "burn", depth: burn ? -burn : NaN, text: t("profile.burn", { cm: measured(burn ?? 0) }) },
        { key: "water", depth: water ?? NaN, text: t("profile.water", { cm: measured(water ?? 0) }) },
        { key: "base", depth: peat ?? NaN, text: t(reached ? "profile.base" : "profile.deeper", { cm: measured(peat ?? 0) }) },
      ].filter(({ depth }) => !Number.isNaN(depth)),
    ),
  );
  const labels = $derived(spread(layers.map((layer) => ({ ...layer, depth: (layer.top + layer.bottom) / 2 }))));
  const foot = $derived(Math.max(TOP + HEIGHT + 16, ...[...marks, ...labels].map(({ at }) => at + 10)));
</script>

<svg id="profile" viewBox="0 8 380 {foot - 8}" role="img" aria-label={t("profile")}>
  <pattern id="pending" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
    <rect width="6" height="6" fill="#fff" /><rect width="2" height="6" fill="#5b3a1e" />
  </pattern>
  {#if burn}<rect class="burnt" x={LEFT} width={WIDTH} y={y(-burn)} height={y(0) - y(-burn)} />{/if}
  <rect class="peat" x={LEFT} width={WIDTH} y={y(0)} height={y(peat ?? deepest) - y(0)} />
  {#if peat !== undefined && sheet.parent?.values.reached_mineral_soil === "yes"}<rect class="mineral" x={LEFT} width={WIDTH} y={y(peat)} height="12" />{/if}
  {#each labels as { id, top, bottom, bag, result, depth, at } (id)}
    {@const isKnown = typeof result?.value === "number"}
    <rect class="layer" class:isKnown x={LEFT} width={WIDTH} y={y(top)} height={y(bottom) - y(top)} />
    <path d="M{LEFT + WIDTH} {y(depth)}L{LEFT + WIDTH + 12} {at}" />
    <text x={LEFT + WIDTH + 15} y={at}>
      <tspan class="depths">{measured(top)}–{measured(bottom)}</tspan>
      {[bag && `#${bag}`, result && (isKnown || result.is_pending) && describeOutcome(result)].filter(Boolean).join(" · ")}
    </text>
  {/each}
  {#each marks as { key, depth, text, at } (key)}
    <g class={key}>
      <path d="M{LEFT - 12} {at}L{LEFT - 3} {y(depth)}h{WIDTH + 6}" />
      <text x={LEFT - 15} y={at} text-anchor="end">{text}</text>
    </g>
  {/each}
</svg>

<style>
  svg {
    width: 100%;
    max-width: 30rem;
    margin-inline: auto;
    font-size: 11.5px;
  }
  text {
    fill: currentcolor;
    dominant-baseline: middle;
  }
  path {
    fill: none;
    stroke: currentcolor;
  }
  .depths {
    font-weight: 700;
  }
  .peat {
    fill: #e3d3bd;
  }
  .mineral {
    fill: var(--line);
  }
  .burnt {
    fill: var(--danger-wash);
    stroke: var(--danger);
    stroke-dasharray: 3 3;
  }
  .layer {
    fill: url("#pending");
    stroke: var(--ink);
  }
  .isKnown {
    fill: #7a5230;
  }
  .burn {
    color: var(--danger);
  }
  .water {
    color: var(--focus);
    stroke-width: 2.5;
  }
</style>
