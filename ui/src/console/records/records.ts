// What the pages about records have in common.
import type { Happening } from "../../bindings/console";
import { NO_VALUE } from "../../shared/numbers";
import { t } from "../messages/records";
import { moment, rounded } from "../words";

export function who(happening: Happening | null): string {
  return happening ? (happening.crew ?? happening.person ?? t("central")) : NO_VALUE;
}

export function when(happening: Happening | null): string {
  return happening?.time ? moment(happening.time) : NO_VALUE;
}

/** To about a metre. */
export function where(position: [number, number] | null): string {
  if (!position) return NO_VALUE;
  const [latitude, longitude] = position.map((degrees) => `${rounded(Math.abs(degrees), 5)}°`);
  return `${latitude} ${t(position[0] < 0 ? "south" : "north")}, ${longitude} ${t(position[1] < 0 ? "west" : "east")}`;
}
