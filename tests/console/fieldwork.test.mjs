// Merging and reviewing off the usual way: with nothing yet, with no link, with a lost tablet, and with blind checks.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { standbook } from "../window/programs.mjs";
import { assertAccessible, go, inTurn, openOffice, rowsOf, startChromium } from "./office.mjs";

const browser = await startChromium();
after(() => browser.close());

const files = {
  "project.toml": `format = 1
name = "Sungai"
[biomass]
equation = "ipcc-2003-moist"
carbon_fraction = 0.5
[designs.square]
nests = [{ min_dbh_cm = 1, length_m = 10, width_m = 10 }]
`,
  "strata.csv": "stratum,area_ha\nA,100\n",
};

/** IPCC Good Practice Guidance for LULUCF (2003), table 4.A.1. */
const moistKg = (dbh_cm) => Math.exp(-2.289 + 2.649 * Math.log(dbh_cm) - 0.021 * Math.log(dbh_cm) ** 2);
const inPercent = (fraction) => `${(100 * fraction).toFixed(1)}%`;

/** Plots of one stem each. */
const tally = (plots, dbh_cm) => ({
  "plots.csv": `plot,campaign,stratum\n${plots.map((plot) => `${plot},2020,A\n`).join("")}`,
  "trees.csv": `plot,campaign,tag,dbh_cm\n${plots.map((plot) => `${plot},2020,1,${dbh_cm}\n`).join("")}`,
});

test("an inventory is merged and reviewed", async (t) => {
  const { central, folderWith, page, record, signIn, url, wait } = await openOffice(t, browser, { files, at: "merge" });
  page.setDefaultTimeout(120_000);
  const step = inTurn(t);
  const role = (kind, name) => page.getByRole(kind, { name, exact: true });
  const press = (kind, name) => role(kind, name).press("Enter");
  const says = (text) => page.getByRole("status").getByText(text).waitFor();
  const open = (address) => page.goto(`${url}/#/${address}`);
  await signIn();

  await step("each empty page says how it gets filled", async () => {
    for (const [address, text] of Object.entries({
      "merge/clashes": "No clash is open",
      "merge/species": "No species has been recorded yet",
      "merge/laboratory": "No sample has arrived yet",
      "merge/bundles": "No tablet has joined yet.",
      "merge/aside": "Nothing is in quarantine.",
      "review/work": "There is nothing to review yet",
      "review/checks": "There is no plot to check yet",
      "uncertainty/errors": "The uncertainty cannot be worked out yet",
      "uncertainty/equations": "No tree has been felled and weighed",
      periods: "See what it lacks",
      "record/nothing": "The project has no such record.",
    })) {
      await open(address);
      await page.getByText(text).waitFor();
      await assertAccessible(page, `empty-${address.replace("/", "-")}`);
    }
  });

  const north = record("North", folderWith(tally(["P1", "P2", "P3", "P4", "P5"], 30)));
  const south = record("South", folderWith(tally(["Q1"], 32)));

  await step("a crew with no link sends a bundle, and gets its receipt back", async () => {
    const stick = folderWith({ "notes.txt": "plot,campaign\n" });
    standbook("device", "bundle", north.device, join(stick, "north.standbook"));
    await open("merge/bundles");
    await page.getByLabel("Upload bundles").setInputFiles(["notes.txt", "north.standbook"].map((name) => join(stick, name)));
    await page.getByRole("alert").getByText("notes.txt").waitFor();
    await says("North: safe at central, up to change 10");
    await assertAccessible(page, "bundles");
    const [back] = await Promise.all([page.waitForEvent("download"), press("button", "Download the return bundle")]);
    standbook("device", "import", north.device, await back.path());
    assert.match(standbook("device", "status", north.device), /\b10 committed at central/);
  });

  await step("a plot is drawn for a blind check, and the crew's error is set against the limit", async () => {
    await open("review/checks");
    await page.getByLabel("Share to check").selectOption("20");
    await press("button", "Draw 1 plot");
    await role("button", "Enough are drawn").waitFor();
    await go(page, "Uncertainty");
    const [[plot, , , campaign, , , crew]] = await rowsOf(page, "Assignments");
    assert.equal(crew, "South");
    const check = {
      "plots.csv": `plot,campaign,stratum,checks_campaign\n${plot},${campaign},A,2020\n`,
      "trees.csv": `plot,campaign,tag,dbh_cm\n${plot},${campaign},1,28\n`,
    };
    standbook("device", "import", south.device, folderWith(check));
    south();
    await open("review/checks");
    await wait();
    const error = inPercent(moistKg(30) / moistKg(28) - 1);
    assert.deepEqual(await rowsOf(page, "Error by crew"), [["North", "", error, "Over 5%", error, "1 of 1"]]);
    await assertAccessible(page, "checks");
    await press("link", "North");
    await role("region", "Flags").getByText("Check disagrees").waitFor();
  });

  await step("a rejected plot leaves the result until it is reopened", async () => {
    const plotsCounted = async () => (await go(page, "Account"), (await rowsOf(page, "Stratum stocks"))[0][3]);
    await go(page, "Review");
    await press("link", "Plot Q1, campaign 2020");
    await press("button", "Reject");
    await page.getByLabel("Reason for rejecting").fill("Outside the project");
    await page.getByRole("dialog").getByRole("button", { name: "Reject" }).press("Enter");
    await says("Rejected.");
    assert.equal(await plotsCounted(), "5");
    await open("merge/aside");
    await role("region", "Rejected").getByText("Outside the project").waitFor();
    await press("link", "Plot Q1, campaign 2020");
    await press("button", "Reopen");
    await says("Reopened.");
    assert.equal(await plotsCounted(), "6");
  });

  await step("what a revoked tablet sends counts only once it is released", async () => {
    standbook("central", "revoke", central, "South");
    standbook("device", "import", south.device, folderWith(tally(["Q2"], 41)));
    assert.throws(south, /revoked/);
    await open("merge/aside");
    await page.getByText(/^South, batch \d+: 2 changes/).press("Enter");
    await page.getByText("Diameter at breast height (cm): 41").waitFor();
    await assertAccessible(page, "aside");
    await press("button", "Release up to this batch");
    await says("Released.");
    await press("link", "All records");
    await role("searchbox", "Search").fill("Q2");
    await says("1 row");
    assert.deepEqual(await rowsOf(page, "All records"), [["Q2", "2020", "1", "41", "Open"]]);
    await assertAccessible(page, "records");
  });

  await step("felled trees test the equation in use, and a local fit is taken into the project", async () => {
    // Each size has one tree 10% above 0.1 D^2.5 and one as far below, so the fit's slope is 2.5.
    const trees = [10, 20, 30, 50].flatMap((dbh_cm) => [1.1, 1 / 1.1].map((off) => [dbh_cm, off * 0.1 * dbh_cm ** 2.5]));
    const felled = `tree,dbh_cm,dry_mass_kg\n${trees.map((tree, at) => `${at},${tree}\n`).join("")}`;
    standbook("device", "import", north.device, folderWith({ "test_trees.csv": felled }));
    north();
    await open("uncertainty/equations");
    await wait();
    const sum = (of) => trees.reduce((kg, tree) => kg + of(tree), 0);
    const bias = 1 - sum(([, kg]) => kg) / sum(([dbh_cm]) => moistKg(dbh_cm));
    await role("region", "Test of ipcc-2003-moist").getByText(`8 trees weigh ${inPercent(bias)} less`).waitFor();
    const fit = role("region", "Local fit: local-d");
    const [, factor, slope] = /= (\S+) \* D\^(\S+)$/.exec(await fit.locator("code").textContent());
    const variance = (8 * Math.log(1.1) ** 2) / 6;
    assert.ok(Math.abs(slope - 2.5) < 1e-4 && Math.abs(factor - 0.1 * Math.exp(variance / 2)) < 1e-5, `${factor}, ${slope}`);
    assert.equal(await fit.locator("circle").count(), 8);
    await assertAccessible(page, "equations");
    await fit.getByRole("button", { name: "Add to the project’s equations" }).press("Enter");
    await says("local-d was added.");
    await page.getByLabel("Equations to test").selectOption("local-d");
    await role("region", "Test of local-d").getByText(/^8 trees weigh 0\.\d% less/).waitFor();
  });
});
