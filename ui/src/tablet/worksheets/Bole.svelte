<!-- A felled tree as it lies: stump, the log that was taken, the pieces that were left, and the crown. -->
<script lang="ts">
  import type { StoredRecord } from "../../bindings/tablet";
  import { measured, rounded, t } from "../words";
  import { asTyped, numberIn } from "./names";

  const { tree, pieces }: { tree: Pick<StoredRecord, "values">; pieces: StoredRecord[] } = $props();
  const [START, LENGTH, AXIS] = [62, 240, 34];
  const bole = $derived(numberIn(tree, "stump_to_crown_m"));
  const left = $derived(pieces.reduce((sum, piece) => sum + (numberIn(piece, "length_m") ?? 0), 0));
  const end = $derived(START + LENGTH * Math.max(0, 1 - left / (bole ?? Infinity)));
  const [bottom, top] = $derived(["log_bottom_diameter_cm", "log_top_diameter_cm"].map((it) => numberIn(tree, it)));
  const half = (cm: number | undefined): number => (cm ? (14 * cm) / Math.max(bottom ?? cm, top ?? cm) : 12);
  const across = (cm: number | undefined): string => (cm ? `⌀ ${measured(cm)}` : "⌀ ?");
</script>

<svg viewBox="0 0 380 72" role="img" aria-label={t("bole", { tree: asTyped(tree.values.tree) })}>
  <path class="left" d="M20 {AXIS + 18}l5 -34h22l5 34z" />
  <text x="36" y="10">{across(numberIn(tree, "stump_diameter_cm"))}</text>
  <text x="36" y="66" class="name">{asTyped(tree.values.tree)}</text>
  <path class="taken" d="M{START} {AXIS - half(bottom)}L{end} {AXIS - half(top)}v{2 * half(top)}L{START} {AXIS + half(bottom)}z" />
  <text x={START + 20} y="10">{across(bottom)}</text>
  <text x={Math.max(end - 20, START + 70)} y="10">{across(top)}</text>
  <text x={Math.max(START + 50, (START + end) / 2)} y="66">
    {t("bole.taken", { m: rounded(bole === undefined ? undefined : bole - left, 1) })}
  </text>
  {#if left > 0}
    <rect class="left" x={end + 3} y={AXIS - half(top)} width={Math.max(2, START + LENGTH - end - 3)} height={2 * half(top)} />
    <text x={START + LENGTH - 4} y="66">{t("bole.left", { m: rounded(left, 1) })}</text>
  {/if}
  <ellipse cx={START + LENGTH + 38} cy={AXIS - 4} rx="34" ry="24" />
</svg>

<style>
  svg {
    width: 100%;
    max-width: 30rem;
    margin-inline: auto;
    font-size: 12px;
    text-anchor: middle;
  }
  .name {
    font-weight: 700;
  }
  .taken {
    fill: var(--caution-wash);
    stroke: var(--caution);
    stroke-dasharray: 5 3;
    stroke-width: 1.5;
  }
  .left {
    fill: #7a5230;
  }
  ellipse {
    fill: var(--brand);
  }
</style>
