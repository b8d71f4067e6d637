import type { RecordRows, Value } from "../../bindings/console";

type Stem = Record<string, Value | null>;

export interface StemApart {
  tag: Value | null;
  /** Those in which the tallies differ. */
  columns: string[];
  /** The stem in each tally, where it has one. */
  stems: (Stem | undefined)[];
}

/** The stems that differ among tallies of one visit. A stem with no tag matches none, and so is always listed. */
export function stemsApart(tallies: (RecordRows | undefined)[]): StemApart[] {
  const byTag = new Map<string, (Stem | undefined)[]>();
  tallies.forEach((tally, side) => {
    for (const [id, cells] of tally?.rows ?? []) {
      const stem: Stem = Object.fromEntries(tally?.columns.map((name, at) => [name, cells[at] ?? null]) ?? []);
      const key = stem.tag && !byTag.get(`tag ${stem.tag}`)?.[side] ? `tag ${stem.tag}` : id;
      byTag.set(key, (byTag.get(key) ?? tallies.map(() => undefined)).with(side, stem));
    }
  });
  const names = [...new Set(tallies.flatMap((tally) => tally?.columns ?? []))].filter((name) => name !== "tag");
  return [...byTag.values()].flatMap((stems) => {
    const columns = names.filter((name) => new Set(stems.map((stem) => stem?.[name] ?? null)).size > 1);
    return columns.length > 0 ? [{ tag: stems.find(Boolean)?.tag ?? null, columns, stems }] : [];
  });
}
