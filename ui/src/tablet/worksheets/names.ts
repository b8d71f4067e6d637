// Words for any declared kind. What a later methodology adds is shown under its own name, in English.
import type { Column, Kind, Outcome, StoredRecord, Value } from "../../bindings/tablet";
import { messages, type Key } from "../messages";
import { day, fieldName, measured, rounded, t } from "../words";

/** The longest ending first. */
const UNITS: [ending: string, unit: string][] = [
  ["_g_cm3", "g/cm³"],
  ["_tc_ha", "tC/ha"],
  ["_m3_ha", "m³/ha"],
  ["_per_ha", "/ha"],
  ["_deg_c", "°C"],
  ["_t_ha", "t/ha"],
  ["_cm3", "cm³"],
  ["_deg", "°"],
  ["_cm", "cm"],
  ["_m2", "m²"],
  ["_m3", "m³"],
  ["_kg", "kg"],
  ["_tc", "tC"],
  ["_ha", "ha"],
  ["_m", "m"],
  ["_g", "g"],
];

/** What comes weeks later. */
const LABORATORY = ["dry_mass_g", "bulk_density_g_cm3", "carbon_fraction", "subsample_dry_g"];

export function isLaboratorys({ name }: Column): boolean {
  return LABORATORY.includes(name);
}

export function unitOf(name: string): string {
  return UNITS.find(([ending]) => name.endsWith(ending))?.[1] ?? "";
}

function worded(key: string): string | undefined {
  return key in messages.en ? t(key as Key) : undefined;
}

export function kindName(kind: string): string {
  return worded(`kind.${kind}`) ?? kind.replaceAll("_", " ");
}

/** How one is measured. */
export function advice({ name }: Kind): string {
  return worded(`how.${name}`) ?? t("how.other");
}

export function choiceName(choice: string): string {
  return worded(`choice.${choice}`) ?? choice.replaceAll("_", " ");
}

export function columnLabel({ name }: Column): string {
  return `${fieldName(name)}\u00a0${unitOf(name)}`.trim();
}

/** A stored value in the form that can be typed back. */
export function asTyped(value: Value | undefined): string {
  return typeof value === "number" ? measured(value) : (value ?? "");
}

export function describeValue({ name, holds }: Column, value: Value): string {
  if (typeof value === "number") return `${measured(value)}\u00a0${unitOf(name)}`.trim();
  return holds.type === "choice" ? choiceName(value) : holds.type === "date" ? day(value) : value;
}

export function numberIn({ values }: Pick<StoredRecord, "values">, column: string): number | undefined {
  const value = values[column];
  return typeof value === "number" ? value : undefined;
}

/** What tells a record from the others beside it. */
export function titleOf(kind: Kind, record: StoredRecord): string {
  if ("bottom_cm" in record.values) return `${asTyped(record.values.top_cm)}–${asTyped(record.values.bottom_cm)}\u00a0cm`;
  const own = kind.key.filter((name) => kind.columns.some((column) => column.name === name));
  return own.map((name) => asTyped(record.values[name])).filter(Boolean).join(" · ");
}

export function outcomeName({ name }: Outcome): string {
  return worded(`outcome.${name}`) ?? fieldName(name);
}

/** A result with its unit, or why there is none. It is never zero in place of that. */
export function describeOutcome({ name, value, lacks, is_pending }: Outcome): string {
  if (is_pending) return t("outcome.pending");
  if (value === null) return lacks?.column ? t("outcome.lacks", { field: fieldName(lacks.column) }) : t("outcome.unknown");
  if (name.endsWith("_fraction")) return `${rounded(100 * value, 1)}\u00a0%`;
  const isFine = name.endsWith("_g_cm3") || Math.abs(value) < 0.1;
  const decimals = name === "sampled_to_cm" ? 0 : isFine && value !== 0 ? 3 : Math.abs(value) < 10 ? 2 : 1;
  return `${rounded(value, decimals)}\u00a0${unitOf(name)}`;
}
