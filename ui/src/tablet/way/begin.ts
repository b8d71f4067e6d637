import type { Errand } from "../../bindings/tablet";
import type { Place } from "../app.svelte";

/** The screen on which an assignment is begun, with what the coordinator gave filled in. */
export function beginning({ measure, name, campaign, stratum, position, note }: Errand): Place {
  switch (measure) {
    case "plot":
      return { screen: "new-visit", assigned: { plot: name, campaign, stratum, position, note } };
    case "logging_gap":
      return { screen: "worksheet", kind: "logging_gaps", given: { gap: name, stratum } };
    case "peat_core":
      return { screen: "worksheet", kind: "peat_cores", given: { core: name, stratum } };
  }
}
