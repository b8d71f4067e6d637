// The figures that have been followed down from a click, the one on show last.
import type { Explained } from "../bindings/console";

/** A figure's name, or a row's term, which came with the figure that sums it. */
export type Followed = string | { title: string; step: Explained; record: string | undefined };

/** `period` is the last year of the closed period that they are of, if they are not today's. */
export const explaining: { trail: Followed[]; period?: number } = $state({ trail: [] });
