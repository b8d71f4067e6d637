import type { Terms } from "../../bindings/console";
import { TERMS } from "../words";

export interface Bar {
  term: keyof Terms;
  from: number;
  to: number;
  /** Whether it stands on zero, and is not taken off the bar before. */
  isSum: boolean;
}

/** The bars of a waterfall chart. Terms that the methodology does not define have none. */
export function steps(total: Terms): Bar[] {
  let level = 0;
  return TERMS.flatMap((term) => {
    const value = total[term];
    if (value === null) return [];
    const isSum = ["baseline_tco2e", "net_tco2e", "credits_tco2e"].includes(term);
    const from = isSum ? 0 : level;
    level = isSum ? value : level - value;
    return [{ term, from, to: level, isSum }];
  });
}
