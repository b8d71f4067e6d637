// The console's Maps page, in Chromium: from uploaded files to a baseline in the project.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { standbook } from "../window/programs.mjs";
import { assertAccessible, example, go, openOffice, startChromium } from "./office.mjs";

const browser = await startChromium();
after(() => browser.close());

const region = (page, name) => page.getByRole("region", { name, exact: true });
const tab = (page, name) => page.getByRole("navigation", { name: "Maps" }).getByRole("link", { name }).click();
const drawn = (page) => page.locator(".map[data-settled=true]").waitFor();

async function open(t, name) {
  const office = await openOffice(t, browser, { from: example(name), at: "maps" });
  office.page.setDefaultTimeout(180_000);
  await office.signIn();
  return office;
}

async function upload(page, paths) {
  await page.getByLabel("Upload files").setInputFiles(paths);
  await page.getByText(new RegExp(`^${paths.length} files? (was|were) uploaded`)).waitFor();
}

async function run(page) {
  await tab(page, "Job");
  await page.getByRole("button", { name: "Run the job" }).click();
  await region(page, "For the project").waitFor();
}

async function deliver(page) {
  await page.getByRole("button", { name: "Put into the project" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Put into the project" }).click();
  await page.getByText("These are in the project.").waitFor();
}

async function download(page, name, folder) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
  await file.saveAs(join(folder, file.suggestedFilename()));
  return join(folder, file.suggestedFilename());
}

function exported({ central, folderWith }) {
  const folder = join(folderWith({}), "export");
  standbook("central", "export", central, folder);
  return folder;
}

test("uploaded maps and a job give the baseline that the shell gives", async (t) => {
  const office = await open(t, "maps-vmd0007");
  const { page, project, folderWith, record } = office;
  const maps = join(project, "maps");
  await upload(page, readdirSync(maps).map((name) => join(maps, name)));
  await page.getByRole("group", { name: "cover_2014.tif" }).getByText("400 × 330 cells of 30.0 m · EPSG:32718 · values 1, 2, 3, 4, 9").waitFor();
  await page.getByRole("group", { name: "zones.shp.zip" }).getByText("3 features").waitFor();
  await assertAccessible(page, "maps-files");
  await tab(page, "Job");
  await region(page, "Factors of risk").waitFor();
  await assertAccessible(page, "maps-job");

  // The baseline's yearly hectares come from the accounting, which needs the plots.
  standbook("map", "run", project, "--write");
  record("Crew 1", project)();
  await run(page);
  await drawn(page);
  assert.deepEqual((await page.getByRole("list", { name: "Legend" }).locator("li").allTextContents()).slice(0, 2), ["2021", "2022"]);
  await assertAccessible(page, "maps-results");
  const raster = await download(page, "GeoTIFF: Year of baseline loss", folderWith({}));
  assert.deepEqual(readFileSync(raster), readFileSync(join(maps, "results/baseline_loss.tif")));
  const zip = await download(page, "Download all results", folderWith({}));
  assert.match(execFileSync("gdalinfo", [`/vsizip/${zip}/deforestation_risk.tif`], { encoding: "utf8" }), /Size is 400, 330/);

  await deliver(page);
  const [own, byShell] = [exported(office), project].map((it) => JSON.parse(standbook("account", it, "--json")).total.baseline_tco2e);
  assert.ok(byShell > 0 && Math.abs(own / byShell - 1) < 1e-9, `${own} is not ${byShell}`);
  await go(page, "Account");
  await page.getByRole("region", { name: "Yearly result" }).waitFor();
});

test("a job is filled in on the page, and goes in only while it is current", async (t) => {
  const office = await open(t, "maps-vm0006");
  const { page, project, folderWith } = office;
  const [maps, made] = [join(project, "maps"), folderWith({})];
  execFileSync("ogr2ogr", ["-t_srs", "EPSG:32648", join(made, "area.shp"), join(maps, "project_area.kml"), "-select", "Name"]);
  rmSync(join(made, "area.prj"));

  await t.test("a file with no coordinate system is asked about", async () => {
    await upload(page, [join(made, "area.shp"), join(made, "area.dbf"), join(maps, "cover_2021.tif"), join(maps, "cover_2023.tif")]);
    const area = page.getByRole("group", { name: "area.shp" });
    await area.getByText("it has no .prj file").waitFor();
    await assertAccessible(page, "maps-question");
    await area.getByLabel("Coordinate system").fill("EPSG:32648");
    await page.keyboard.press("Enter");
    await area.getByText(/1 feature · 1\s4\d\d\.\d\d ha · EPSG:32648/).waitFor();
  });

  await t.test("the form takes years from the files' names and values from the maps", async () => {
    await tab(page, "Job");
    await page.getByLabel("Land-cover change").check();
    for (const [at, file] of ["cover_2021.tif", "cover_2023.tif"].entries()) {
      await region(page, "Classified maps").getByRole("button", { name: "Add a row" }).click();
      await region(page, "Classified maps").getByLabel(`File, row ${at + 1}`).selectOption(file);
    }
    assert.equal(await page.getByLabel("Year, row 2").inputValue(), "2023");
    await page.getByRole("button", { name: "Run the job" }).click();
    await page.getByRole("alert").getByText("no class has its values [1, 2, 3, 4]").first().waitFor();

    await page.getByRole("button", { name: "Add the maps’ 4 values" }).click();
    for (const [at, [cover, stratum]] of [["Forest", "dense"], ["Forest", "open"], ["Cropland", ""], ["Settlement", ""]].entries()) {
      await page.getByLabel(`Cover, row ${at + 1}`).selectOption({ label: cover });
      await page.getByLabel(`Stratum, row ${at + 1}`).fill(stratum);
    }
    await region(page, "Zones").getByRole("button", { name: "Add a row" }).click();
    await page.getByLabel("Zone, row 1").selectOption({ label: "Project area" });
    await region(page, "Zones").getByLabel("File, row 1").selectOption("area.shp");
    await run(page);
  });

  await t.test("a map that is replaced after the run keeps its results out", async () => {
    await page.getByRole("button", { name: "Put into the project" }).waitFor();
    const id = await page.evaluate(async () => {
      const [{ id }] = await (await fetch("/api/v1/projects")).json();
      return id;
    });
    await tab(page, "Files");
    writeFileSync(join(made, "cover_2023.tif"), readFileSync(join(maps, "cover_2021.tif")));
    await upload(page, [join(made, "cover_2023.tif")]);
    await tab(page, "Results");
    await page.getByText("have changed since this run").waitFor();
    assert.equal(await page.getByRole("button", { name: "Put into the project" }).count(), 0);
    const refusal = await page.evaluate(async (route) => {
      const [{ results }, { csrf_token }] = await Promise.all([route, "/api/v1/session"].map(async (it) => (await fetch(it)).json()));
      const headers = { "content-type": "application/json", "x-csrf-token": csrf_token };
      return (await fetch(`${route}/delivery`, { method: "POST", headers, body: JSON.stringify({ id: results.id }) })).json();
    }, `/api/v1/projects/${id}/map-job`);
    assert.match(refusal.message, /have changed since it was run/);
  });

  await t.test("the job outlives the page, and its areas are GDAL's", async () => {
    await tab(page, "Files");
    await upload(page, [join(maps, "cover_2023.tif")]);
    await page.reload();
    await run(page);
    await deliver(page);
    const expected = JSON.parse(readFileSync(new URL("../maps/examples.json", import.meta.url), "utf8"))["maps-vm0006"];
    const folder = exported(office);
    const [strata, changes, record] = ["strata", "map_changes", "map_records"].map((it) => readFileSync(join(folder, `${it}.csv`), "utf8"));
    assert.match(strata, new RegExp(`^dense,.*\\b${expected.area_ha.dense}\\b`, "m"));
    assert.ok(changes.includes(`dense,open,${expected.protection_ha["dense open"]}`), changes);
    assert.match(record, /read,cover_2023\.tif,[0-9a-f]{64}/);
  });
});
