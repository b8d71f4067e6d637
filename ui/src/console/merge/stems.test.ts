import { expect, test } from "vitest";
import { stemsApart } from "./stems";

test("stems are matched by tag, whatever their order, and only those that differ are listed", () => {
  const first = { kind: "trees", columns: ["tag", "dbh_cm"], rows: [["a", ["1", 20]], ["b", ["2", 30]], ["c", [null, 9]]] };
  const second = { kind: "trees", columns: ["tag", "dbh_cm", "note"], rows: [["d", ["2", 31, null]], ["e", ["1", 20, null]]] };
  const apart = stemsApart([first, second]).map(({ tag, columns, stems }) => [tag, columns, stems.map((it) => it?.dbh_cm)]);
  expect(apart).toEqual([
    ["2", ["dbh_cm"], [30, 31]],
    [null, ["dbh_cm"], [9, undefined]],
  ]);
});
