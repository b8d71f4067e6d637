// The console's uncertainty, assignments, explanations and downloads, in Chromium.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { eventually, standbook } from "../window/programs.mjs";
import { assertAccessible, example, go, openOffice, rowsOf, startChromium } from "./office.mjs";

const from = example("vm0004");
const read = (name) => readFileSync(join(from, name), "utf8");
const browser = await startChromium();
after(() => browser.close());

const numberIn = (text) => Number(text.replace(/[^\d.-]/g, ""));

/** Whether a ray from the position crosses the outline's rings an odd number of times. */
function liesIn(stratum, [y, x]) {
  const features = JSON.parse(read("strata.geojson")).features.filter((it) => it.properties.stratum === stratum);
  const rings = features.flatMap(({ geometry }) => geometry.coordinates.flat(geometry.type === "Polygon" ? 0 : 1));
  const edges = rings.flatMap((ring) => ring.slice(1).map((to, index) => [ring[index], to]));
  const crosses = ([[x1, y1], [x2, y2]]) => y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1);
  return edges.filter(crosses).length % 2 === 1;
}

async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
  const path = await file.path();
  return { name: file.suggestedFilename(), path, bytes: readFileSync(path) };
}

test("a peat project's uncertainty is ranked, planned against, explained and handed over", async (t) => {
  const { page, project, record, signIn } = await openOffice(t, browser, { from });
  page.setDefaultTimeout(120_000);
  const sync = record("Crew 1", project);
  sync();
  await signIn();
  const expected = JSON.parse(read("expected.json"));

  await t.test("a stratum's stock leads to its plots", async () => {
    const dialog = page.getByRole("dialog");
    await page.getByTitle("Tree above ground (stratum mixed, 2016)").click();
    await dialog.getByRole("button", { name: /\(plot / }).first().waitFor();
    await dialog.getByRole("button", { name: "Close" }).click();
  });

  await t.test("the downloads are real files", async () => {
    await go(page, "Export");
    const workbook = await download(page, "Workbook");
    assert.equal(workbook.name, "rawa-tanjung-peat-swamp-forest-synthetic-workbook.xlsx");
    assert.ok(workbook.bytes.subarray(0, 2).equals(Buffer.from("PK")) && workbook.bytes.includes("xl/workbook.xml"));
    const report = await download(page, "Monitoring report");
    assert.match(report.bytes.toString(), /^<!doctype html>.*Rawa Tanjung.*<\/html>/is);
    const { name, path } = await download(page, "Verifier’s package");
    assert.match(name, /^[a-z-]+-package\.zip$/);
    assert.match(standbook("verify", path), /Rawa Tanjung/);
    assert.equal(await page.getByRole("button", { name: "Equations report" }).count(), 0);
    await assertAccessible(page, "documents");
  });

  await t.test("the sources are ranked, and one click makes a plan's assignments", async () => {
    // Plans do not depend on the draws.
    const review = JSON.parse(standbook("uncertainty", from, "--draws", "2", "--json"));
    await page.getByRole("link", { name: "Uncertainty" }).click();
    const sources = await rowsOf(page, "Where the uncertainty comes from");
    const shares = sources.map(([, share]) => numberIn(share));
    assert.match(sources[0][0], /drainage/);
    assert.deepEqual(shares, shares.toSorted((a, b) => b - a));
    assert.ok(Math.abs(shares.reduce((sum, share) => sum + share) - 100) < 2);
    const deduction = await page.getByTitle("Uncertainty deduction (total)").first().textContent();
    assert.equal(numberIn(deduction), Math.round(expected.total.uncertainty_deduction_tco2e));

    const { figures } = JSON.parse(standbook("account", from, "--monte-carlo", "1000", "--seed", "1", "--json"));
    const { q025, q975 } = figures["total/baseline_tco2e"].monte_carlo;
    const [[term, , , interval]] = await rowsOf(page, "Each total and stock, simulated");
    assert.deepEqual([term, ...interval.split(" to ").map(numberIn)], ["Baseline", Math.round(q025), Math.round(q975)]);

    const plan = page.getByRole("region", { name: "The cheapest plans" }).getByRole("group").last();
    const count = review.plans.at(-1).more.reduce((sum, more) => sum + more);
    await plan.getByRole("button", { name: `Make ${count} assignments` }).dblclick();
    await plan.getByRole("button", { name: "Already assigned" }).waitFor();
    await page.getByText(`${count} open, 0 done`).waitFor();
    await assertAccessible(page, "uncertainty");
    if (count > 25) await page.getByRole("button", { name: "Show all" }).click();
    const plots = (await rowsOf(page, "Assignments")).filter(([, , what]) => what === "Plot");
    assert.ok(plots.length > 0);
    for (const [, , , , stratum, position] of plots) assert.ok(liesIn(stratum, position.split(", ").map(Number)));

    const onDevice = () => /^Assigned +(\d+)/m.exec(standbook("device", "status", sync.device))?.[1];
    assert.equal(onDevice(), undefined);
    sync();
    assert.equal(onDevice(), `${count}`);
  });
});

test("a plan with no outline is assigned once, only as it was shown, and is done when its plots arrive", async (t) => {
  const stratum = "<u>A</u>";
  const tally = (diameters, prefix = "P") => ({
    "plots.csv": `plot,campaign,stratum\n${diameters.map((_, at) => `${prefix}${at + 1},2020,${stratum}\n`).join("")}`,
    "trees.csv": `plot,campaign,tag,dbh_cm\n${diameters.map((cm, at) => `${prefix}${at + 1},2020,1,${cm}\n`).join("")}`,
  });
  const files = {
    "project.toml": `format = 1
name = '../<i>"Sungai"</i>'
[biomass]
equation = "ipcc-2003-moist"
carbon_fraction = 0.5
[designs.square]
nests = [{ min_dbh_cm = 1, length_m = 10, width_m = 10 }]
`,
    "strata.csv": `stratum,area_ha\n${stratum},100\n`,
    "test_trees.csv": "tree,dbh_cm,dry_mass_kg\n1,10,40\n2,20,230\n3,30,700\n4,50,2400\n",
  };
  const { page, project, folderWith, record, signIn, url, wait } = await openOffice(t, browser, { files });
  await signIn();
  await page.getByRole("link", { name: "Uncertainty" }).click();
  await page.getByText("The uncertainty cannot be worked out yet").waitFor();
  record("One", project)();
  record("One", folderWith(tally([30, 36, 40])))();
  await wait();
  await page.getByText("no position, since").waitFor();

  const button = page.getByRole("button", { name: /^Make \d+ assignments/ });
  const before = await button.textContent();
  await page.clock.pauseAt(Date.now() + 60_000);
  record("Two", folderWith(tally([35], "Q")))();
  await button.click();
  await page.getByRole("alert").getByText("The project has changed").waitFor();
  await page.clock.resume();
  await eventually(async () => assert.notEqual(await button.textContent(), before));
  const count = numberIn(await button.textContent());
  await button.click();
  await page.getByText(`${count} open, 0 done`).waitFor();
  assert.deepEqual((await rowsOf(page, "Assignments"))[0], ["AP001", "Open", "Plot", "2020", stratum, "No position", "Any"]);

  const get = async (route) => (await page.request.get(`${url}/api/v1/${route}`)).json();
  const [[{ id, revision }], { csrf_token }] = [await get("projects"), await get("session")];
  const assign = (headers) =>
    page.request.post(`${url}/api/v1/projects/${id}/assignments`, { headers, data: { revision, goal: "precision" } });
  assert.equal((await assign({})).status(), 403);
  assert.deepEqual(await (await assign({ "x-csrf-token": csrf_token })).json(), { added: 0 });
  assert.equal((await get(`projects/${id}/figure?name=nothing`)).code, "no_figure");

  record("Two", folderWith(tally([35], "AP00")))();
  await wait();
  await page.getByText(`${count - 1} open, 1 done`).waitFor();
  await page.getByRole("button", { name: "Already assigned" }).waitFor();
  assert.equal(await page.locator("main :is(i, u)").count(), 0);

  await go(page, "Export");
  const equations = await download(page, "Equations report");
  assert.equal(equations.name, "i-sungai-i-equations.html");
  assert.match(equations.bytes.toString(), /ipcc-2003-moist.*<svg/s);
});
