// From an empty central to a closed monitoring period, with the browser alone and by keyboard.
//
// The project is the VM0004 example. Its parameters are typed into the form and its tables uploaded one by one, so the
// period closes on the example's credits only if every one of them arrived.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { eventually, standbook } from "../window/programs.mjs";
import { closePeriod } from "./closing.mjs";
import { assertAccessible, example, go, openOffice, rowsOf, startChromium } from "./office.mjs";

const from = example("vm0004");
const read = (name) => readFileSync(join(from, name), "utf8");
const browser = await startChromium();
after(() => browser.close());

const PASSWORD = "peat and meranti";
const CREWS = ["Rusa", "<u>Enggang</u>"];
const PAGES = {
  "Set up": ["Checklist", "Parameters", "Tables", "Background maps"],
  Plan: ["Plots", "Assignments", "Tablets"],
  People: ["This project", "Log", "All of central"],
  Follow: [],
  Merge: [],
  Review: [],
  Account: [],
  Uncertainty: [],
  Periods: [],
  Export: [],
};
const TABLES = {
  Strata: "strata",
  "Peat strata": "peat_strata",
  "Land uses": "land_uses",
  "Land use stocks": "land_use_stocks",
  "Leakage strata": "leakage_strata",
  "Baseline deforestation": "baseline_deforestation",
  Deforestation: "deforestation",
  "Deforestation elsewhere": "deforestation_elsewhere",
  Canals: "canals",
  Fires: "fires",
  "Gap counts": "gap_counts",
};

/** The example's plain settings, by their dotted names. */
function settings() {
  let heading = "";
  return read("project.toml").split("\n").flatMap((line) => {
    heading = /^\[(.*)\]$/.exec(line)?.[1].concat(".") ?? heading;
    const [, key, value] = /^(\w+) = "?([^"[]+)"?$/.exec(line) ?? [];
    return key && !["format", "name", "methodology"].includes(key) ? [[heading + key, value]] : [];
  });
}

test("a new coordinator goes from an empty central to a closed period", async (t) => {
  const { page, folderWith, url } = await openOffice(t, browser);
  page.setDefaultTimeout(120_000);
  const role = (kind, name) => page.getByRole(kind, { name, exact: true });
  const press = (kind, name) => role(kind, name).press("Enter");
  const field = (label) => page.getByLabel(label, { exact: true });
  const says = (text) => page.getByRole("status").getByText(text).waitFor();
  const dialog = page.getByRole("dialog");
  const devices = CREWS.map(() => join(folderWith({}), "device"));

  async function keys(...texts) {
    for (const [at, text] of texts.entries()) {
      if (at > 0) await page.keyboard.press("Tab");
      await page.keyboard.type(text);
    }
    await page.keyboard.press("Enter");
  }

  async function lookAtEveryPage(state) {
    for (const [title, tabs] of Object.entries(PAGES)) {
      await go(page, title);
      for (const tab of tabs.length > 0 ? tabs : [""]) {
        if (tab) await role("navigation", title).getByRole("link", { name: tab }).press("Enter");
        if (tab) await role("navigation", title).locator("[aria-current]", { hasText: tab }).waitFor();
        await page.locator("main :is(h2, form, table)").first().waitFor();
        await page.getByRole("status").getByText("…").waitFor({ state: "detached" });
        await assertAccessible(page, `${state} ${title} ${tab}`.trim().toLowerCase().replaceAll(" ", "-"));
        assert.equal(await page.locator("main u").count(), 0);
      }
    }
  }

  async function store(rows) {
    await dialog.getByRole("heading", { name: `${rows} rows, read like this` }).waitFor();
    await dialog.locator("button.primary[aria-disabled=false]").press("Enter");
    await dialog.getByRole("status").getByText(" added, ").waitFor();
    await press("button", "Done");
  }

  await t.test("the printed link makes the administrator, once, who creates the project", async () => {
    const link = page.url();
    await field("Name").focus();
    await assertAccessible(page, "welcome");
    await keys("Sari", PASSWORD, PASSWORD);
    await field("Project’s name").fill("Rawa Tanjung");
    await page.getByRole("radio", { name: /peat swamp/ }).press("Space");
    await assertAccessible(page, "new-project");
    await press("button", "Create the project");
    await page.getByText("0 of 9 steps are done").waitFor();
    await page.goto(link);
    await page.getByText("This link has been used").waitFor();
    await page.goto(url);
    await lookAtEveryPage("empty");
  });

  await t.test("parameters are typed into the form, which names a wrong one", async () => {
    await go(page, "Set up");
    const setting = (name) => page.locator(`[name="${name}"]`);
    await press("link", "Buffer:");
    await setting("vm0004.buffer_fraction").and(page.locator(":focus")).waitFor();
    await press("button", "Remove: standard");
    for (const [group, label] of [["Plot designs", "nested"], ["Your own equations", "peat-swamp"], ["Your own equations", "bole-volume"]]) {
      await field(`${group}: Name of a new one`).focus();
      await keys(label);
    }
    for (const [at, sizes] of [[5, 4], [15, 12], [30, 20]].entries()) {
      if (at > 0) await press("button", "Add a nest");
      await field(`Nest ${at + 1}: From diameter (cm)`).fill(`${sizes[0]}`);
      await field(`Nest ${at + 1}: Radius (m)`).fill(`${sizes[1]}`);
    }
    for (const summary of await page.locator("summary").all()) await summary.press("Enter");
    await setting("biomass.equation").selectOption("chave-2005-moist");
    for (const [name, value] of settings().filter(([name]) => name !== "biomass.equation")) await setting(name).fill(value);

    await setting("vm0004.buffer_fraction").fill("15");
    await press("link", "Checklist");
    await press("link", "Give the parameters");
    assert.equal(await setting("start_year").inputValue(), "2016", "what is not saved outlives a look at another page");
    await setting("vm0004.buffer_fraction").focus();
    await page.keyboard.press("Enter");
    await page.getByRole("alert").getByText("buffer_fraction").waitFor();
    await setting("vm0004.buffer_fraction").fill("0,15");
    await page.keyboard.press("Enter");
    await says("Saved.");
  });

  await t.test("tables, outlines and tiles are uploaded, and a foreign layout is mapped once", async () => {
    await press("link", "Tables");
    for (const [title, name] of Object.entries(TABLES)) {
      await field(`Upload: ${title}`).setInputFiles(join(from, `${name}.csv`));
      await store(read(`${name}.csv`).trim().split("\n").length - 1);
    }
    for (const title of ["Strata", "Peat strata"]) {
      await field(`Outlines: ${title}`).setInputFiles(join(from, `${TABLES[title]}.geojson`));
      await page.getByRole("listitem").filter({ has: field(`Outlines: ${title}`) }).getByText("The outlines are stored.").waitFor();
    }

    const rows = read("species.csv").trim().split("\n").slice(1).map((line) => line.split(","));
    const upload = (some) => {
      const lines = some.map((cells) => cells.with(1, cells[1] && Math.round(1000 * cells[1])).join(";"));
      const buffer = Buffer.from(["Pohon;BJ;equation;bef;commercial", ...lines].join("\r\n"));
      return field("Upload: Species").setInputFiles({ name: "daftar.csv", mimeType: "text/csv", buffer });
    };
    await upload(rows.slice(0, 10));
    await dialog.getByText("The file cannot be taken yet").waitFor();
    await dialog.getByRole("combobox", { name: "Species", exact: true }).selectOption("Pohon");
    await field("Wood density (g/cm³)").selectOption("BJ");
    await field("Wood density (g/cm³): Unit in the file").selectOption({ label: "kg/m³" });
    await dialog.getByRole("row", { name: "Shorea teysmanniana 0.59" }).waitFor();
    await assertAccessible(page, "mapping");
    await store(10);
    await upload(rows.slice(10));
    await dialog.getByText("matched as they were for the last file").waitFor();
    await store(rows.length - 10);

    await press("link", "Background maps");
    await page.getByLabel("Upload a map").setInputFiles(join(import.meta.dirname, "../window/tiles/ground.mbtiles"));
    await role("button", "Remove: ground.mbtiles").waitFor();
    await press("link", "Checklist");
    await page.getByText("6 of 9 steps are done").waitFor();
    await assertAccessible(page, "checklist");
  });

  await t.test("two devices are enrolled, and plots are planned for their crews", async () => {
    await press("link", "Enrol the tablets");
    for (const [at, crew] of CREWS.entries()) {
      await field("Crew").fill(crew);
      await page.keyboard.press("Enter");
      standbook("device", "join", devices[at], await dialog.getByRole("textbox").inputValue());
      if (at === 0) await assertAccessible(page, "enrolling");
      await page.keyboard.press("Escape");
    }
    await page.reload();
    await press("link", "Plots");
    await field("Precision (± %)").fill("10");
    await field("Confidence (%)").fill("95");
    for (const [stratum, mean, deviation] of [["riverine", 200, 20], ["mixed", 250, 50], ["low_pole", 100, 15]]) {
      await field(`Mean: ${stratum}`).fill(`${mean}`);
      await field(`Standard deviation: ${stratum}`).fill(`${deviation}`);
    }
    // The least n with t(n − 1) × CV / √n ≤ 10%, from a table: 2.447 × 10 / √7, 2.110 × 20 / √18 and 2.201 × 15 / √12.
    const needed = async () => Object.fromEntries((await rowsOf(page, "How many plots")).map((row) => [row[0], row.at(-1)]));
    await eventually(async () => assert.deepEqual(await needed(), { riverine: "7", mixed: "18", low_pole: "12", Together: "37" }));
    await field("Campaign").fill("2026");
    await field("Seed").fill("1");
    for (const crew of CREWS) await role("checkbox", crew).press("Space");
    const assign = page.getByRole("button", { name: "Assign 37 plots", disabled: false });
    await assign.waitFor();
    await assertAccessible(page, "plan");
    await assign.press("Enter");
    await says("37 plots are assigned");

    await press("link", "Assignments");
    await role("checkbox", "P001").press("Space");
    await press("button", "Remove");
    await dialog.getByRole("button", { name: "Remove" }).press("Enter");
    await says("36 found");
    const [saved] = await Promise.all([page.waitForEvent("download"), press("button", "Download GPX")]);
    const count = (xml) => new DOMParser().parseFromString(xml, "text/xml").querySelectorAll("gpx > wpt").length;
    assert.equal(await page.evaluate(count, readFileSync(await saved.path(), "utf8")), 36);
  });

  await closePeriod(t, { page, folderWith, devices });

  await t.test("the work is followed, and every page is sound when it is full", async () => {
    await go(page, "Follow");
    const states = (await rowsOf(page, "Progress")).filter(([place]) => ["riverine", "mixed", "low_pole"].includes(place));
    assert.equal(states.reduce((sum, row) => sum + Number(row.at(-1)), 0), 36);
    await page.getByRole("cell", { name: /^1[789] assignments$/ }).first().waitFor();
    await page.locator("[data-settled=true] canvas").waitFor();
    await lookAtEveryPage("full");
    const [saved] = await Promise.all([page.waitForEvent("download"), press("button", "KML")]);
    const count = (xml) => new DOMParser().parseFromString(xml, "text/xml").querySelectorAll("parsererror, MultiGeometry").length;
    assert.equal(await page.evaluate(count, readFileSync(await saved.path(), "utf8")), 7, "three strata and four classes of peat");
  });

  await t.test("a verifier is invited, reads in Indonesian, and is offered nothing to change", async () => {
    await go(page, "People");
    await field("Name").fill("Vera");
    await page.getByRole("radio", { name: /^Verifier/ }).press("Space");
    await press("button", "Add");
    const link = await dialog.getByRole("textbox").inputValue();
    await page.keyboard.press("Escape");
    await press("link", "Log");
    assert.deepEqual((await rowsOf(page, "Who did what"))[0].slice(1), ["sari", "Changed somebody’s rights", "vera: verifier"]);
    await press("button", "Sign out");
    await field("Password").waitFor();

    await page.goto(link);
    await page.getByLabel("New password").focus();
    await keys(PASSWORD, PASSWORD);
    await page.getByText("Read only").waitFor();
    await go(page, "Set up");
    await press("link", "Tables");
    await role("button", "Download: Strata").waitFor();
    assert.equal(await page.locator("input[type=file]").count(), 0);
    await field("Language").selectOption("id");
    await role("heading", "Tabel aktivitas").waitFor();
    await assertAccessible(page, "indonesian");
  });
});
