// Puts what the core reports into the crew's language.
import type { Fault, NestFound, PlotPosition, Refusal, StemWarning } from "../bindings/tablet";
import { translator } from "../shared/catalogue";
import { formatMeasured, formatNumber, NO_VALUE } from "../shared/numbers";
import { app } from "./app.svelte";
import { messages, type Key } from "./messages";

export const t = translator(messages, () => app.language);

export function rounded(value: number | null | undefined, decimals: number): string {
  return formatNumber(value, decimals, app.language);
}

export function measured(value: number | null): string {
  return formatMeasured(value, app.language);
}

/** A day in the field, which no time zone shifts. */
export function day(date: string): string {
  return date ? new Date(date).toLocaleDateString(app.language, { dateStyle: "medium", timeZone: "UTC" }) : NO_VALUE;
}

export function moment(time: string): string {
  return new Date(time).toLocaleString(app.language, { dateStyle: "medium", timeStyle: "short" });
}

/** With the hemispheres spelt out, since a lost minus sign is easy to miss. */
export function coordinates({ latitude, longitude }: { latitude: number; longitude: number }): string {
  const half = (degrees: number, side: Key): string => `${rounded(Math.abs(degrees), 6)}°\u00a0${t(side)}`;
  const northing = half(latitude, latitude < 0 ? "compass.south" : "compass.north");
  return `${northing}\u2002${half(longitude, longitude < 0 ? "compass.west" : "compass.east")}`;
}

export function describePosition(position: PlotPosition | null): string {
  if (!position) return t("position.none");
  const parts = [
    coordinates(position),
    position.source === "typed" && t("position.typed"),
    position.accuracy_m !== null && `±${rounded(position.accuracy_m, 1)}\u00a0m`,
    position.fixes !== null && t("position.averaged", { n: position.fixes }),
  ];
  return parts.filter(Boolean).join(" · ");
}

export function describeNest(nest: NestFound): string {
  switch (nest.state) {
    case "circle":
      return t("nest.circle", { n: nest.number, radius: measured(nest.radius_m) });
    case "rectangle":
      return t("nest.rectangle", { n: nest.number, length: measured(nest.length_m), width: measured(nest.width_m) });
    case "too_thin":
      return t("nest.too_thin", { min: measured(nest.min_dbh_cm) });
  }
}

export function explainFlag(flag: StemWarning): string {
  return t(`flag.${flag}`);
}

/** The calculation's own cause and cure are in English. */
export function explainNoStock(faults: Fault[]): string {
  const causes = new Set(faults.map((fault) => `${fault.problem}. ${fault.cure}.`));
  return t("stock.unknown", { cause: [...causes].slice(0, 2).join(" ") });
}

export function explainRefusal(thrown: unknown): string {
  if (!isRefusal(thrown)) return t("refusal.failed", { cause: String(thrown) });
  if (thrown.refusal === "in_column") return explainRefusal({ ...thrown.why, field: thrown.column });
  const values = Object.entries(thrown).map(([name, value]) => [
    name,
    name === "field" ? fieldName(String(value)) : typeof value === "number" ? measured(value) : value,
  ]);
  return t(`refusal.${thrown.refusal}`, Object.fromEntries(values));
}

function isRefusal(thrown: unknown): thrown is Refusal {
  return typeof thrown === "object" && thrown !== null && "refusal" in thrown;
}

/** A column in words, without its unit. One that has no message goes by its own name. */
export function fieldName(column: string): string {
  const key = [`field.${column}`, `column.${column}`].find((key) => key in messages.en);
  return key ? t(key as Key) : column.replace(/_(cm|m|m2|kg|g|deg)$/, "").replaceAll("_", " ");
}
