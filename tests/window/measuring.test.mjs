import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertClose, biomassPerHectare, rows } from "./answers.mjs";
import { closeVisit, openVisit, pitchCamp } from "./camp.mjs";
import { inspect, SIZES } from "./layout.mjs";
import { standbook } from "./programs.mjs";
import { ENTER, RIGHT } from "./window.mjs";

const PEAT_SWAMP = join(import.meta.dirname, "../../examples/vm0004");
const PICTURE = join(import.meta.dirname, "../../src-tauri/icons/icon.png");

/** A joined tablet. Each screen that `look` is given must fit every size by the end of the test. */
async function setOut(t, { project, atCentral = {} } = {}) {
  const camp = await pitchCamp(t, project);
  const give = (files) => {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(camp.folder, name), text);
    camp.importAtCentral(...Object.keys(files).map((name) => join(camp.folder, name)));
  };
  if (Object.keys(atCentral).length > 0) give(atCentral);
  await camp.startCentral();
  const faults = [];
  const day = { camp, give, faults, window: await camp.openTablet() };
  day.look = async (screen, sizes) => faults.push(...(await inspect(day.window, screen, sizes)));
  await day.window.resize(1280, 800);
  await camp.join(day.window);
  return day;
}

async function write(window, column, text) {
  await window.click(`[data-field=${column}]`);
  await window.fill(column, text + ENTER);
  await window.shows(`[data-field=${column}] output`, text);
  await window.shows("dialog[open]", []);
}

async function total(window, name) {
  await window.shows(`[data-total=${name}]`, /\d/);
  return Number(await window.run((it) => document.querySelector(`[data-total=${it}]`).dataset.value, name));
}

function cells(file, ...columns) {
  return rows(file).map((row) => columns.map((column) => row[column] || "-").join(" "));
}

test("a plot's unusual stems, a stump that outlives a kill, and a photo reach central", async (t) => {
  const day = await setOut(t);
  const { camp, look } = day;
  let { window } = day;
  await openVisit(window, "P-07");
  await window.tap("Take it later");

  // A girth that is typed as a diameter.
  await window.tap("Shorea balangeran");
  await window.type(`220${ENTER}`);
  await window.shows("#queries", "Is 220 cm a girth? The diameter would be 70 cm.");
  await look("query");
  await window.tap("It is a girth");
  await window.shows("#nest", /70.03 cm · Nest 3/);
  await window.tap("Live…");
  await look("more");
  await window.tap("Height by clinometer");
  for (const [name, reading] of Object.entries({ from_m: "25", top: "50", base: "4" })) {
    await window.fill(`sighted_${name}`, reading);
  }
  // 25 (tan 50° + tan 4°)
  await window.shows("#sighted", "31.5 m");
  await window.kill();
  window = day.window = await camp.openTablet();
  await window.shows("label:has(input:focus)", "To the base °");
  await window.shows("#sighted", "31.5 m");
  await look("clinometer");
  await window.tap("Done");
  await window.tap("Save");
  await window.shows("#last-step strong", "Saved 1 · 70.03 cm");

  // Its second stem, above a buttress.
  await window.tap("Live…");
  await window.tap("Fork, new tag");
  await look("fork");
  await window.tap("Further stem of tree 1: 1b");
  await window.tap("Live…");
  await window.tap("Girth, point of measurement");
  await window.tap("Diameter");
  await window.fill("pom_height_m", "2,4");
  await look("tape");
  await window.tap("Done");
  await window.tap("3");
  await window.type(`1${ENTER}`);
  await window.shows("#last-step strong", "Saved 1b · 31 cm");
  await window.tap("Live…");
  await window.tap("Photos of stem 1b");
  await window.fill("caption", "The buttress");
  await window.chooseFile("photo", PICTURE);
  await window.shows("li:has(canvas[data-drawn]) p", "The buttress");
  await look("photos");
  await window.tap("Done");

  await window.tap("Back");
  await window.click("[data-kind=stumps]");
  await window.tap("Rotten");
  for (const key of ["4", "2", "Next", "0", "."]) await window.tap(key);
  await window.shows(".isNumber output", ["42", "0.", ""]);
  await window.tap("Species");
  await window.fill("species", "ram");
  await window.shows("dialog .found button:first-child", /Gonystylus/);
  await window.kill();
  window = day.window = await camp.openTablet();
  await window.fill("species", `ramin${ENTER}`);
  await window.shows("[data-field=species] output", "Gonystylus bancanus");
  await window.shows(".box[aria-current=true]", /Height m\s*0\./);
  await window.type(`8${ENTER}25${ENTER}1,6${ENTER}`);
  await window.shows("#last-step strong", "Saved 2");
  await look("stumps");
  assertClose(await total(window, "volume_m3_ha"), (Math.PI * (0.21 ** 2 * 0.8 + 0.125 ** 2 * 1.6)) / 0.125);

  for (const [kind, choice, typed] of [
    ["lying_wood", "Sound", `18${ENTER}`],
    ["clip_samples", "Litter", `0,25${ENTER}412${ENTER}100${ENTER}`],
    ["soil_samples", undefined, `30${ENTER}`],
  ]) {
    await window.tap("Back");
    await window.click(`[data-kind=${kind}]`);
    await window.shows("#save", "Save");
    if (choice) await window.tap(choice);
    await window.type(typed);
    await window.shows("#last-step strong", /^Saved/);
    await look(kind);
    if (kind === "lying_wood") assertClose(await total(window, "volume_m3_ha"), (Math.PI ** 2 * 18 ** 2) / (8 * 100));
  }
  await window.shows("[data-total=carbon_tc_ha]", "pending");
  await closeVisit(window);
  await camp.delivery(window);

  const exported = camp.exportCentral();
  const columns = ["tag", "dbh_cm", "taped_girth_cm", "height_m", "sighted_base_deg", "pom_height_m", "tree"];
  assert.deepEqual(cells(`${exported}/trees.csv`, ...columns), ["1 70.03 220 31.54 -4 - 1", "1b 31 - - - 2.4 1"]);
  const stumps = cells(`${exported}/stumps.csv`, "stump", "species", "diameter_cm", "height_m", "decay");
  assert.deepEqual(stumps, ["1 Gonystylus bancanus 42 0.8 rotten", "2 - 25 1.6 -"]);
  assert.deepEqual(cells(`${exported}/lying_wood.csv`, "diameter_cm", "decay"), ["18 sound"]);
  assert.deepEqual(cells(`${exported}/clip_samples.csv`, "pool", "frame_area_m2", "wet_mass_g"), ["litter 0.25 412"]);
  assert.deepEqual(cells(`${exported}/soil_samples.csv`, "top_cm", "bottom_cm", "carbon_fraction"), ["0 30 -"]);
  const pictures = readdirSync(`${exported}/photos`).filter((name) => name.endsWith(".png"));
  assert.deepEqual(pictures.map((name) => readFileSync(`${exported}/photos/${name}`)), [readFileSync(PICTURE)]);
  assert.deepEqual(day.faults, []);
});

test("a revisit gives each of last time's stems a fate, and a blind check sees none of them", async (t) => {
  const atCentral = {
    "plots.csv": "plot,campaign,date,stratum\nP-01,2022,2022-03-14,Swamp\nP-02,2022,2022-03-15,Swamp\nP-03,2022,2022-03-16,Swamp",
    "trees.csv": `plot,campaign,tag,species,dbh_cm,height_m
P-01,2022,101,Shorea balangeran,34.2,26
P-01,2022,102,Dyera polyphylla,21.5,
P-01,2022,103,Gonystylus bancanus,52.8,
P-01,2022,104,Calophyllum hosei,12.1,
P-01,2022,105,Calophyllum hosei,27.3,
P-02,2022,201,Palaquium leiocarpum,47.7,
P-03,2022,301,Shorea balangeran,38,
P-03,2022,302,Dyera polyphylla,9,`,
    "assignments.csv": "measure,name,campaign,stratum,checks_campaign\nplot,P-01,2026,Swamp,\nplot,P-02,check,Swamp,2022",
  };
  const { camp, window, look, faults } = await setOut(t, { atCentral });
  await window.shows("#assignments strong", ["P-01", "P-02"]);
  await window.click("#assignments li button");
  await window.fill("date", "2026-03-14");
  await window.tap("Open the visit");
  await window.tap("Take it later");
  await window.shows("#awaited strong", ["101", "102", "103", "104", "105"]);
  await window.shows("#earlier", /2022: 34.2 cm · ↕ 26 m Shorea balangeran/);
  await window.type(`36.2${ENTER}20.3${ENTER}`);
  await window.shows("#queries", "It has shrunk from 21.5 to 20.3 cm.");
  await window.tap("The stem is damaged");
  await window.shows("#earlier", /52.8 cm/);
  await window.type("55");
  await look("revisit");
  await window.type(`.6${ENTER}`);
  await window.shows("#earlier", /12.1 cm/);
  await window.tap("Live…");
  await window.tap("Fallen");
  await window.tap("Save");
  await window.shows("#to-find", "To find 1");
  await window.tap("New");
  await window.tap("Dyera polyphylla");
  await window.type(`5.4${ENTER}`);
  await window.shows("#last-step strong", "Saved 106 · 5.4 cm");

  await window.tap("Back");
  await window.tap("Close the visit");
  await window.shows("#lacks button", /^1 of last time’s stems has no fate.\nThere is no position.\nLying wood/);
  await window.tap("The plot is complete");
  await window.shows("dialog [role=alert]", /with no fate: 1/);
  await window.click("#lacks button");
  await window.shows("#earlier", /27.3 cm/);
  await window.type(`28.5${ENTER}`);
  await window.shows("#to-find", "To find 0");
  await window.tap("Back");
  await window.tap("Close the visit");
  // Growth of 2, −1.2, 2.8 and 1.2 cm in four years; ln(5/4) / 4 both ways.
  await window.shows("#change dd", ["4", "1", "1", "0.30", "5.6", "5.6"]);
  const last = [[34.2, 0.73], [21.5, 0.36], [52.8, 0.55], [12.1, 0.6], [27.3, 0.6], [38, 0.73], [9, 0.36]];
  const now = [[36.2, 0.73], [20.3, 0.36], [55.6, 0.55], [5.4, 0.36], [28.5, 0.6]];
  const biomass = [biomassPerHectare(now, 0), biomassPerHectare(last, 0) / 2];
  await window.shows("#beside-stratum .bar", biomass.map((it) => it.toFixed(1)));
  await look("closing-revisit");
  await window.tap("The plot is complete");

  await window.shows("#assignments strong", "P-02");
  await window.click("#assignments li button");
  await window.tap("Open the visit");
  await window.tap("Take it later");
  await window.shows("header p", "Blind check · Swamp");
  await window.click("[data-field=tag]");
  await window.type(`201${RIGHT}40.1`);
  await window.shows("#nest", /Nest 2/);
  assert.doesNotMatch((await window.texts("body"))[0], /47\.7|2022/);
  await window.type(ENTER);
  await window.shows("#last-step strong", "Saved 201 · 40.1 cm");
  await window.tap("Back");
  await window.shows("#blind", /hidden/);
  await look("blind-check");
  await window.tap("Tally stems");
  await window.shows("#save", "Save");
  await closeVisit(window);
  await camp.delivery(window);

  const exported = camp.exportCentral();
  const stems = cells(`${exported}/trees.csv`, "campaign", "tag", "dbh_cm", "status", "confirmed_because");
  assert.deepEqual(stems.filter((stem) => !stem.startsWith("2022")).sort(), [
    "2026 101 36.2 live -",
    "2026 102 20.3 live shrunk: The stem is damaged",
    "2026 103 55.6 live -",
    "2026 104 - fallen -",
    "2026 105 28.5 live -",
    "2026 106 5.4 live -",
    "check 201 40.1 live -",
  ]);
  assert.ok(cells(`${exported}/plots.csv`, "plot", "campaign", "checks_campaign").includes("P-02 check 2022"));
  const { figures } = JSON.parse(standbook("account", exported, "--json"));
  assertClose(figures["plot/P-01/2026/agb_t_ha"].value, biomass[0]);
  assert.equal(figures["stratum/Swamp/check/agb_t_ha"], undefined);
  assert.deepEqual(faults, []);
});

test("a gap gives the worked case's carbon, and a core's is pending until the laboratory reports", async (t) => {
  const { camp, window, look, give, faults } = await setOut(t, { project: PEAT_SWAMP });
  const ofGap = (folder, kind) => rows(`${folder}/${kind}.csv`).filter(({ gap }) => gap === "G01");
  const add = async (kind) => {
    await window.click(`#${kind} > button`);
    await window.shows("#save", "Save");
  };
  await look("home");
  await window.tap("New logging gap");
  await window.shows("#save", "Save");
  await window.type("G01");
  await window.tap("riverine");
  await look("new-gap");
  await window.tap("Save");
  await window.tap("Take it later");
  await add("felled_trees");
  await write(window, "species", "Gonystylus bancanus");
  await window.type(["46,3", "1,42", "46,3", "31,5", "21,3", "35,8"].join(ENTER));
  await look("felled-tree");
  await window.type(ENTER);
  await add("log_pieces");
  await window.type(`22${ENTER}31,5${ENTER}29,7${ENTER}`);
  await window.shows("#queries", /The pieces add up to 22 m, and the bole is 21.3 m/);
  await window.tap("Go back and change it");
  await window.click("[data-field=length_m]");
  await window.type(`2,2${ENTER}`);
  await window.shows("#last-step strong", "Saved 1");
  await look("pieces");
  await window.tap("Back");
  await window.shows("h2", /Pieces left behind/);
  await window.tap("Back");
  await add("damaged_trees");
  for (const [index, { species, dbh_cm, damage }] of ofGap(PEAT_SWAMP, "damaged_trees").entries()) {
    await write(window, "species", species);
    await window.type(dbh_cm);
    await window.tap(damage === "snapped" ? "Snapped" : "Uprooted");
    await window.tap("Save");
    await window.shows("#last-step strong", `Saved ${index + 1}`);
  }
  await look("damaged-trees");
  await window.tap("Back");
  await window.shows("h1", "G01");
  const { figures } = JSON.parse(readFileSync(`${PEAT_SWAMP}/expected.json`, "utf8"));
  for (const name of ["extracted_tc", "damaged_tc"]) {
    assertClose(await total(window, name), figures[`gap/G01/${name}`].value);
  }
  await look("gap");
  await window.tap("Back");

  await window.tap("New peat core");
  await write(window, "core", "T9-01");
  await window.type(`180${ENTER}35`);
  await window.click("[data-field=burn_depth_cm]");
  await window.type("12");
  await look("new-core");
  await window.tap("Save");
  await window.shows("#queries", /No peat stratum/);
  await window.tap("Go back and change it");
  await window.tap("medium");
  await window.tap("Save");
  await window.tap("Take it later");
  await add("peat_samples");
  await write(window, "bag", "B017");
  await window.tap("Half a cylinder");
  await window.type(`30${ENTER}5${ENTER}100${ENTER}180${ENTER}`);
  await window.shows("#last-step strong", "Saved 100–180 cm");
  await window.shows("#profile text:has(.depths)", ["0–30 #B017 · pending", "30–100 #B018 · pending", "100–180 #B019 · pending"]);
  await look("sections");
  await window.tap("Back");
  await window.shows("[data-total=carbon_tc_ha]", "pending");
  await camp.delivery(window);

  const exported = camp.exportCentral();
  for (const kind of ["felled_trees", "log_pieces", "damaged_trees"]) {
    const filled = (row) => Object.entries(row).flatMap(([name, text]) => (text ? `${name} ${Number(text) || text}` : []));
    assert.deepEqual(ofGap(exported, kind).map(filled), ofGap(PEAT_SWAMP, kind).map(filled));
  }
  const depths = ["peat_depth_cm", "water_table_depth_cm", "burn_depth_cm"];
  assert.deepEqual(cells(`${exported}/peat_cores.csv`, "core", ...depths), ["T9-01 180 35 12"]);
  // Half a cylinder with a bore of 5 cm holds 9.8175 cm³ a centimetre.
  const sections = cells(`${exported}/peat_samples.csv`, "top_cm", "bag", "volume_cm3", "dry_mass_g");
  assert.deepEqual(sections, ["0 B017 294.524 -", "30 B018 687.223 -", "100 B019 785.398 -"]);

  give({ "peat_samples.csv": "core,top_cm,bottom_cm,dry_mass_g\nT9-01,0,30,41\nT9-01,30,100,75\nT9-01,100,180,94" });
  await window.click("#delivery");
  await window.tap("Send now");
  await window.tap("Close");
  await window.shows("[data-total=carbon_tc_ha]", /tC\/ha/, 90);
  // The methodology's carbon fraction is a half.
  assertClose(await total(window, "carbon_tc_ha"), 50 * ((41 * 30) / 294.524 + (75 * 70) / 687.223 + (94 * 80) / 785.398));
  await look("core");
  await window.tap("Back");
  await window.tap("Other records");
  await window.shows("[data-kind=crown_trees]", /Crowns/);
  await look("other-records");
  await window.click("[data-kind=crown_trees]");
  await window.shows("#save", "Save");
  await look("crown-trees");
  await window.tap("Back");
  await window.tap("Back");

  const headerButton = "header > button";
  for (const language of ["Bahasa Indonesia", "Español", "Français"]) {
    await window.click(headerButton);
    await window.tap(language);
    await window.click(headerButton);
    for (const [list, part] of [["logging_gaps", "felled_trees"], ["peat_cores", "peat_samples"]]) {
      await window.click(`#${list} li button`);
      await window.click(`#${part} > button`);
      await window.shows("#save", /\w/);
      await look(`${part}-${language}`, SIZES.slice(0, 2));
      await window.click(headerButton);
      await window.shows(`#${part} h2`, /\w/);
      await window.click(headerButton);
    }
  }
  assert.deepEqual(faults, []);
});

test("a full disk is warned of, fails a stem in plain sight, and loses nothing", async (t) => {
  const camp = await pitchCamp(t);
  mkdirSync(camp.device);
  if (spawnSync("mount", ["-t", "tmpfs", "-o", "size=16m", "standbook-test", camp.device]).status !== 0) {
    return t.skip("a small disk cannot be mounted");
  }
  camp.atTheEnd(() => spawnSync("umount", ["-l", camp.device]));
  await camp.startCentral();
  const window = await camp.openTablet();
  await camp.join(window);
  await window.shows("[role=status]", /Only 1\d MB of storage are left/);
  await openVisit(window, "P-07");
  await window.tap("Take it later");
  await window.shows("#stem-count", "0");
  await window.type(`23.4${ENTER}`);
  await window.shows("#stem-count", "1");

  const ballast = join(camp.device, "ballast");
  assert.throws(() => writeFileSync(ballast, Buffer.alloc(17 << 20)), { code: "ENOSPC" });
  await window.type(`31.8${ENTER}`);
  await window.shows("[role=alert]", /Not saved: the tablet’s storage is full/);
  await window.shows("[data-field=dbh_cm] output", "31.8");
  await window.shows("#stem-count", "1");
  await window.photograph("disk-full");
  rmSync(ballast);
  await window.tap("Save");
  await window.shows("#stem-count", "2");
  await camp.delivery(window);
  assert.deepEqual(cells(`${camp.exportCentral()}/trees.csv`, "tag", "dbh_cm"), ["1 23.4", "2 31.8"]);
});
