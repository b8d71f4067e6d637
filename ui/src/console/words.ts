import type { Interval, Terms } from "../bindings/console";
import { translator } from "../shared/catalogue";
import { formatMeasured, formatNumber } from "../shared/numbers";
import { language } from "./language.svelte";
import { en } from "./messages";

export const t = translator({ en }, () => "en");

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

/** A unit as it is printed. A share or a year has none. */
export function unitOf(unit: string): string {
  return ["fraction", "ratio", "year"].includes(unit) ? "" : unit.replace("CO2", "CO₂").replace("m2", "m²").replace("m3", "m³");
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
