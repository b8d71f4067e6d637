import { expect, test } from "vitest";
import { changesBetween, withValue } from "./settings";

test("only what a form has changed is sent", () => {
  const was = { name: "A", biomass: { equation: "x", carbon_fraction: 0.5 }, designs: { a: { nests: [{ radius_m: 4 }] } } };
  const edits = [[["biomass", "equation"], undefined], [["costs", "plots"], 400], [["designs", "a"], undefined], [["name"], "A"]];
  const now = edits.reduce((settings, [path, value]) => withValue(settings, path, value), was);
  expect(changesBetween(was, now)).toEqual([
    { path: ["biomass", "equation"], value: null },
    { path: ["designs", "a", "nests"], value: null },
    { path: ["costs", "plots"], value: 400 },
  ]);
});
