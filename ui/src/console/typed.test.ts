import { expect, test } from "vitest";
import { typedNumber } from "./typed";

test("either decimal mark is read, unless it may set off thousands", () => {
  const read = (text) => typedNumber(text, ".");
  expect(["0,47", "0.47", "1.500", "0,125", " 12 000 ", "−3", "1e-3"].map(read)).toEqual([0.47, 0.47, 1.5, 0.125, 12000, -3, 0.001]);
  expect(["1,500", "1.500,5", "12 ha", "", "0x10", "."].map(read)).toEqual(Array(6).fill(NaN));
  expect([typedNumber("1,500", ","), typedNumber("1.500", ",")]).toEqual([1.5, NaN]);
});
