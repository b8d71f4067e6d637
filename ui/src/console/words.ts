import type { Interval, Overview, Terms } from "../bindings/console";
import { formatMeasured, formatNumber } from "../shared/numbers";
import { language } from "./language.svelte";

/** A result's terms, in the order in which they are worked out. */
export const TERMS = [
  "baseline_tco2e",
  "project_tco2e",
  "leakage_tco2e",
  "uncertainty_deduction_tco2e",
  "net_tco2e",
  "buffer_tco2e",
  "credits_tco2e",
] as const;

export function isProvisional({ open_clashes, unreviewed }: Overview): boolean {
  return open_clashes + unreviewed > 0;
}

export function span(firstYear: number, lastYear: number): string {
  return firstYear === lastYear ? `${firstYear}` : `${firstYear}–${lastYear}`;
}

export function percent(fraction: number | null, decimals: number): string {
  return fraction === null ? rounded(null, 0) : `${rounded(100 * fraction, decimals)}%`;
}

export function rounded(value: number | null | undefined, decimals: number): string {
  return formatNumber(value, decimals, language());
}

export function giveOrTake({ mean, half_width }: Interval): string {
  return half_width === null ? rounded(mean, 1) : `${rounded(mean, 1)} ± ${rounded(half_width, 1)}`;
}

export function moment(time: string): string {
  return new Date(time).toLocaleString(language() === "en" ? "en-GB" : language(), { dateStyle: "medium", timeStyle: "short" });
}

/** The furthest that a methodology goes: credits, net reductions, or a baseline alone. */
export function outcomeOf(total: Terms): keyof Terms {
  return (["credits_tco2e", "net_tco2e"] as const).find((term) => total[term] !== null) ?? "baseline_tco2e";
}

/** Tonnes of CO₂ to the tonne, and stocks per hectare to a tenth. */
export function amount(value: number | null, unit: string): string {
  return rounded(value, unit === "tCO2e" ? 0 : 1);
}

/** Six significant digits, and every digit before the point. Years and other short numbers are not grouped. */
export function inFull(value: number | null): string {
  if (value === null) return rounded(value, 0);
  return Math.abs(value) >= 10_000 ? rounded(value, 1) : formatMeasured(Number(value.toPrecision(6)), language());
}
