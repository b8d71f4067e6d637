// What the pages that show field work have in common.
import type { WorkState, WorkUnit } from "../../bindings/console";

/** In the order in which a bar shows them. */
export const COLOURS: Record<WorkState, string> = {
  approved: "#14532d",
  measured: "#2f7fd1",
  queried: "#d1420a",
  begun: "#e3a400",
  failed: "#6b21a8",
  planned: "#8b968e",
};
export const STATES = Object.keys(COLOURS) as WorkState[];

/** A point on the map. */
export interface Dot {
  name: string;
  latitude: number | null;
  longitude: number | null;
  colour: string;
  record?: string | null;
}

export const dotOf = (unit: WorkUnit): Dot => ({ ...unit, colour: COLOURS[unit.state] });

/** P9 comes before P10. */
export const inCountingOrder = new Intl.Collator("en", { numeric: true }).compare;

export function countOf(units: WorkUnit[], state: WorkState): number {
  return units.filter((unit) => unit.state === state).length;
}

/** What tells assignments apart, as JSON. */
export const keyOf = ({ measure, name, campaign }: WorkUnit): string => JSON.stringify([measure, name, campaign]);
