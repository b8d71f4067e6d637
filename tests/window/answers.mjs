// Reading what central has, and what it should be.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

/** Chave et al. 2005, moist forest without height, over the nests of project/project.toml. */
export function biomassPerHectare(stems, slopeDegrees) {
  const perHectare = stems.map(([dbh, density]) => {
    const ln = Math.log(dbh);
    const kg = density * Math.exp(-1.499 + 2.148 * ln + 0.207 * ln ** 2 - 0.0281 * ln ** 3);
    const groundM2 = dbh >= 50 ? 50 * 25 : Math.PI * (dbh >= 20 ? 14 : 4) ** 2;
    return kg / 1000 / ((groundM2 * Math.cos((slopeDegrees * Math.PI) / 180)) / 10_000);
  });
  return perHectare.reduce((sum, tonnes) => sum + tonnes);
}

export function assertClose(actual, expected) {
  assert.ok(Math.abs(actual - expected) <= 1e-9 * Math.abs(expected), `${actual} is not ${expected}`);
}

/** None of these tests' cells needs quotation marks. */
export function rows(file) {
  const [header, ...lines] = readFileSync(file, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return lines.map((cells) => Object.fromEntries(header.map((name, index) => [name, cells[index]])));
}
