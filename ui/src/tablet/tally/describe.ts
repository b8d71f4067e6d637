import type { EarlierStem } from "../../bindings/tablet";
import { measured, t } from "../words";

/** Last time's values of a stem. */
export function describeEarlier({ dbh_cm, height_m, pom_height_m, status }: EarlierStem): string {
  const parts = [
    dbh_cm !== null && `${measured(dbh_cm)}\u00a0cm`,
    pom_height_m !== null && t("stem.at", { height: measured(pom_height_m) }),
    height_m !== null && `↕\u00a0${measured(height_m)}\u00a0m`,
    status !== "live" && t(`status.${status}.short`),
  ];
  return parts.filter(Boolean).join(" · ");
}
