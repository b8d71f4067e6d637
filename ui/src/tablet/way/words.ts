import type { Errand, Leg, PositionDoubt } from "../../bindings/tablet";
import { day, rounded, t } from "../words";

const POINTS = ["n", "ne", "e", "se", "s", "sw", "w", "nw"] as const;

export function distance(metres: number): string {
  if (metres < 999.5) return `${rounded(metres, 0)}\u00a0m`;
  return `${rounded(metres / 1000, metres < 9995 ? 2 : metres < 99_950 ? 1 : 0)}\u00a0km`;
}

export function compassPoint(degrees: number): string {
  return t(`way.${POINTS[Math.round(degrees / 45) % 8] ?? "n"}`);
}

export function direction(degrees: number): string {
  return `${Math.round(degrees) % 360}°\u00a0${compassPoint(degrees)}`;
}

export function describeLeg({ distance_m, bearing_deg }: Leg): string {
  return `${distance(distance_m)}\u00a0${compassPoint(bearing_deg)}`;
}

export function describeErrand({ measure, is_check, is_revisit, campaign, stratum }: Errand): string {
  const job = is_check ? "check" : is_revisit ? "revisit" : measure;
  return [t(`assigned.${job}`), campaign, stratum].filter(Boolean).join(" · ");
}

export function explainDoubt(doubt: PositionDoubt): string {
  switch (doubt.doubt) {
    case "outside_stratum": {
      const values = { distance: distance(doubt.distance_m), stratum: doubt.stratum, other: doubt.inside ?? "" };
      return t(doubt.inside === null ? "doubt.outside_stratum" : "doubt.other_stratum", values);
    }
    case "outside_project":
    case "far_from_planned":
      return t(`doubt.${doubt.doubt}`, { distance: distance(doubt.distance_m) });
    case "poor":
      return t("doubt.poor", { distance: distance(doubt.accuracy_m) });
    case "other_date":
      return t("doubt.other_date", { recorded: day(doubt.recorded), receiver: day(doubt.receiver) });
    default:
      return t(`doubt.${doubt.doubt}`);
  }
}
