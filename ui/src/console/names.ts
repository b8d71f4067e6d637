// The names of tables, columns, figures and sources of error, in a forester's words.
import type { NamedRecord, Value } from "../bindings/console";
import { formatMeasured, NO_VALUE } from "../shared/numbers";
import { GLOSSARY } from "./glossary";
import { language } from "./language.svelte";
import { t } from "./messages/uncertainty";

/** English needs only the terms that are not words already. */
const ENGLISH: Record<string, string> = {
  agb: "above-ground biomass",
  bcef: "biomass conversion and expansion factor",
  bef: "biomass expansion factor",
  bgb: "below-ground biomass",
  ch4: "methane",
  co2: "CO₂",
  crediting_period_years: "crediting period",
  dbh: "diameter at breast height",
  dbh_is_estimated: "diameter is estimated",
  gwp: "global warming potential",
  gwp_ch4: "global warming potential of methane",
  gwp_n2o: "global warming potential of nitrous oxide",
  lcer: "lCER",
  n2o: "nitrous oxide",
  n2o_n: "N₂O-N",
  non_tree: "non-tree",
  old_pom_dbh: "diameter at the old point of measurement",
  peat_stratum: "peat depth class",
  pom_height: "height of the point of measurement",
  r_squared: "R²",
  residual_sd_log: "residual error (on logarithms)",
  sd: "standard deviation",
  se: "standard error",
  sighted_base: "angle to the base",
  sighted_from: "sighting distance",
  sighted_top: "angle to the top",
  subsample_dry: "dry mass of the subsample",
  subsample_wet: "fresh mass of the subsample",
  tcer: "tCER",
};
const UNIT = /(?<!carbon(?=_fraction))(_(per|tco2e|tc|t|kg|g|ha|m|m2|m3|cm|cm2|cm3|yr|deg|fraction))+$/;
/** The columns that hold one of a few fixed words. Any other text is the project's own, and is left alone. */
const CHOICES = ["status", "progress", "decay", "cause", "damage", "pool", "outcome", "position_source", "measure"];

function capitalised(text: string): string {
  return /^[a-z][A-Z]/.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1);
}

function term(key: string): string | undefined {
  const spoken = language();
  if (spoken === "en") return Object.hasOwn(ENGLISH, key) ? ENGLISH[key] : undefined;
  return Object.hasOwn(GLOSSARY, key) ? GLOSSARY[key]?.[{ id: 0, es: 1, fr: 2 }[spoken]] : undefined;
}

/** The longest terms that a name is made of. Only English can string them into a phrase, so other languages list them. */
function spelledOut(name: string): string {
  const [words, terms] = [name.replace(UNIT, "").split("_"), [] as string[]];
  while (words.length > 0) {
    const length = words.findLastIndex((_, last) => term(words.slice(0, last + 1).join("_"))) + 1 || 1;
    const key = words.splice(0, length).join("_");
    terms.push(term(key) ?? key);
  }
  return terms.join(language() === "en" ? " " : " · ");
}

/** A unit as it is printed. A share or a year has none. */
export function unitOf(unit: string): string {
  if (["fraction", "ratio", "year"].includes(unit)) return "";
  return unit.replace("CO2", "CO₂").replace("m2", "m²").replace("m3", "m³").replace(/^deg$/, "°");
}

/** `trees` is "Stems". */
export function kindInWords(kind: string): string {
  if (kind === "_files") return t("names.file");
  return language() === "en" && kind === "trees" ? "Stems" : capitalised(spelledOut(kind));
}

/** `height_m` is "Height (m)". */
export function columnInWords(column: string): string {
  const unit = unitOf(UNIT.exec(column)?.[0].slice(1).replace("per_", "1_").replaceAll("_", "/").replace("tco2e", "tCO2e").replace(/^tc/, "tC") ?? "");
  return capitalised(spelledOut(column)) + (unit && ` (${unit})`);
}

/** `logging_gap` is "Logging gap". */
export function choiceInWords(choice: string): string {
  return capitalised(spelledOut(choice));
}

/** A value as it was recorded, in the language's own decimal mark or word. */
export function valueInWords(column: string, value: Value | null | undefined): string {
  if (typeof value === "number") return formatMeasured(value, language());
  return value && CHOICES.includes(column) ? choiceInWords(value) : (value ?? NO_VALUE);
}

/** "Plot A1, campaign 2019, tag 5". */
export function recordInWords({ id, kind, key }: NamedRecord): string {
  const parts = key.map(([column, value]) => (column === "name" ? value : `${spelledOut(column)} ${value}`));
  if (parts.length === 0) return `${kindInWords(kind)} · ${id.slice(0, 6)}`;
  return key[0]?.[0] === "name" ? parts.join(", ") : capitalised(parts.join(", "));
}

/** Translates the columns in a key that central has put into English, such as `plot A1, campaign 2019`. */
export function labelsInWords(labels: string): string {
  return labels.replace(/(?<=^|, )[a-z_]+(?= )/g, (column) => term(column) ?? column);
}

/** `plot/P1/2020/agb_t_ha` is "Above-ground biomass (plot P1, 2020)". The project's own labels stay as they are. */
export function figureInWords(name: string): string {
  const [group, ...labels] = name.split("/");
  const quantity = capitalised(spelledOut(labels.pop() ?? name));
  return group === name ? quantity : `${quantity} (${`${spelledOut(group ?? "")} ${labels.join(", ")}`.trim()})`;
}

/** `vm0004.subsidence_cm_yr` is "Subsidence". A label after the setting, as in `fuel_co2_kg_l.diesel`, is kept. */
export function settingInWords(key: string): string {
  const parts = key.split(".");
  return capitalised(parts.slice(Math.min(1, parts.length - 1)).map(spelledOut).join(", "));
}

/** Spells out the columns and settings that one of the accounting's English sentences names. */
export function proseInWords(text: string): string {
  return text.replace(/(?<![`\w./])[a-z][a-z0-9]*(_[a-z0-9]+)+(?![`\w]|\.\w)/g, (name) => {
    const stem = name.replace(UNIT, "");
    if (Object.hasOwn(ENGLISH, stem)) return ENGLISH[stem] ?? name;
    return stem !== name && Object.hasOwn(GLOSSARY, stem) ? stem.replaceAll("_", " ") : name;
  });
}

/** `sample of plots (stratum A)` is "Plots (stratum A)". */
export function sampleInWords(name: string): string {
  const [, kind = name, labels] = /^sample of ([^(]+?)(?: \((.*)\))?$/s.exec(name) ?? [];
  return capitalised(spelledOut(kind.replaceAll(" ", "_"))) + (labels ? ` (${labelsInWords(labels)})` : "");
}

export function sourceInWords(source: string): string {
  const key = `source.${source}`;
  if (t.has(key)) return t(key);
  if (source.startsWith("sample of ")) return t("source.sampling", { sample: sampleInWords(source) });
  if (source.startsWith("areas, the coordinator's tables")) return t("source.never-simulated");
  const declared = /^declared error of (\S+)$/.exec(source)?.[1];
  if (declared) return t("source.declared", { name: spelledOut(declared.replace(/.*\./, "")) });
  const equation = /^the error of equation (.*), for which no residual_sd_log/.exec(source)?.[1];
  return equation ? t("source.equation", { equation }) : capitalised(proseInWords(source));
}
