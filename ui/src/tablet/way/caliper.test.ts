import { expect, test } from "vitest";
import { centimetres } from "./caliper";

test("a reading becomes centimetres with no rounding error, and its own unit goes before the setting", () => {
  const read = [
    centimetres("234", "mm"),
    centimetres("+0007", "mm"),
    centimetres("230", "mm"),
    centimetres("57,35", "mm"),
    centimetres("23,4", "cm"),
    centimetres("234 MM", "cm"),
    centimetres("23.4cm", "mm"),
  ];
  expect(read).toEqual(["23.4", "0.7", "23.0", "5.735", "23.4", "23.4", "23.4"]);
});

test("what is not one reading is marked, so that it cannot pass for centimetres", () => {
  for (const text of ["9.2in", "12,234,5", "12 234", "-234", "2340000", "234."]) expect(centimetres(text, "mm")).toBe(`${text}?`);
});
