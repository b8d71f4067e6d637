import { expect, test } from "vitest";
import { t } from "../messages/maps";
import { PARTS, yearIn } from "./form";

test("a year is taken from a file's name only where there is no doubt", () => {
  const names = ["cover_2015.tif", "change_2015_2020.tif", "utm32018.tif", "cover.tif"];
  expect(names.map(yearIn)).toEqual([2015, undefined, undefined, undefined]);
});

test("every field and choice of the form has words", () => {
  const fields = PARTS.flatMap((part) => part.fields);
  const keys = fields.flatMap((field) => [`field.${field.key}`, ...("choices" in field ? field.choices.map((it) => `choice.${it}`) : [])]);
  expect(keys.filter((key) => !t.has(key))).toEqual([]);
});
