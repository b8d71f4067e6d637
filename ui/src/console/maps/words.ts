// A map job's keys, reports and maps, in the current language.
import { formatNumber } from "../../shared/numbers";
import { language } from "../language.svelte";
import { t } from "../messages/maps";
import * as names from "../names";

/** The columns of reports that hold the job's own words. Any other text is the project's, and is left alone. */
const CHOICES = ["zone", "region", "loss", "history", "land_cover", "mapped_land_cover", "observed_land_cover"];
/** A class that has no stratum of its own is named after its cover. */
const COVERS = ["forest", "cropland", "settlement", "infrastructure", "non_forest", "cloud", "no_data"];

function worded(key: string, otherwise: string): string {
  return t.has(key) ? t(key) : otherwise;
}

export function fieldInWords(key: string): string {
  return worded(`field.${key}`, key);
}

export function choiceInWords(choice: string): string {
  return worded(`choice.${choice}`, names.choiceInWords(choice));
}

export function sheetInWords(name: string): string {
  const [, loss, report] = /^(deforestation|degradation)_(.+)$/.exec(name) ?? [];
  if (loss && report) return `${names.choiceInWords(loss)}: ${worded(`sheet.${report}`, report)}`;
  return worded(`sheet.${name}`, names.kindInWords(name));
}

export function viewInWords(name: string): string {
  const [, factor] = /^distance_(.+)$/.exec(name) ?? [];
  return factor ? t("view.distance", { factor }) : worded(`view.${name}`, names.kindInWords(name));
}

export function columnInWords(column: string): string {
  return worded(`column.${column}`, names.columnInWords(column));
}

export function textInWords(column: string, text: string): string {
  if (column === "variable") return names.choiceInWords(text);
  return CHOICES.includes(column) || (column.endsWith("class") && COVERS.includes(text)) ? choiceInWords(text) : text;
}

/** A class, a year, or a limit such as "≥ 0.25". */
export function legendInWords(label: string): string {
  const decimalMark = formatNumber(0, 1, language()).charAt(1);
  return /^[<≥] /.test(label) ? label.replace(".", decimalMark) : textInWords("class", label);
}
