import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pitchCamp } from "./camp.mjs";
import { faultsOfLayout, SIZES } from "./layout.mjs";
import { eventually, standbook } from "./programs.mjs";
import { at, startReceiver } from "./receiver.mjs";
import { ENTER } from "./window.mjs";

const LOGS = join(import.meta.dirname, "../../../shared/data/nmea");
const LOG = "ublox-zed-f9p-nmea.nmea";
const TAB = "\uE004";
const COLOURS = { ground: [200, 224, 180], canal: [63, 143, 210], road: [138, 90, 43], toDo: [194, 65, 12] };

function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);
}

/** None of this test's cells needs quotation marks. */
function rows(file) {
  const [header, ...lines] = readFileSync(file, "utf8").trim().split(/\r?\n/);
  return lines.map((line) => Object.fromEntries(line.split(",").map((cell, index) => [header.split(",")[index], cell])));
}

function planTheWork(camp) {
  const outline = (stratum, west, east) => {
    const corners = [at(-600, west), at(-600, east), at(400, east), at(400, west), at(-600, west)];
    const geometry = { type: "Polygon", coordinates: [corners.map((corner) => corner.reverse())] };
    return { type: "Feature", properties: { stratum }, geometry };
  };
  const features = [outline("Swamp", -700, 300), outline("Logged", 300, 1000)];
  const files = {
    "strata.geojson": JSON.stringify({ type: "FeatureCollection", features }),
    "assignments.csv": `measure,name,campaign,stratum,latitude,longitude,crew,note
logging_gap,G-01,2026,Logged,${at(-280, 600)},,
plot,P-13,2026,Swamp,,,,
plot,P-12,2026,Swamp,${at(250, -500)},Crew 1,
plot,P-99,2026,Swamp,${at(-390, -300)},Crew 2,
plot,P-11,2026,Swamp,${at(0, 0)},Crew 1,Cross the canal at the dam`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(camp.folder, name), text);
  camp.importAtCentral(...Object.keys(files).map((name) => join(camp.folder, name)));
}

/** Runs in the page: hands the camera's input a JPEG in which a picture lies small, askew, dim and grainy. */
async function takePhotograph(png) {
  const canvas = Object.assign(document.createElement("canvas"), { width: 1600, height: 1200 });
  const context = canvas.getContext("2d");
  context.fillStyle = "#6b6357";
  context.fillRect(0, 0, 1600, 1200);
  if (png) {
    context.setTransform(0.95, 0.25, -0.2, 0.9, 600, 200);
    context.drawImage(await createImageBitmap(new Blob([Uint8Array.from(atob(png), (it) => it.charCodeAt(0))])), 0, 0, 700, 700);
  }
  const pixels = context.getImageData(0, 0, 1600, 1200);
  pixels.data.forEach((level, index) => {
    if (index % 4 < 3) pixels.data[index] = 40 + 0.6 * level + (Math.imul(index, 2654435761) >>> 27);
  });
  context.putImageData(pixels, 0, 0);
  const files = new DataTransfer();
  files.items.add(new File([await new Promise((done) => canvas.toBlob(done, "image/jpeg", 0.7))], "photo.jpg"));
  const input = Object.assign(document.querySelector("input[name=qr]"), { files: files.files });
  input.dispatchEvent(new Event("change", { bubbles: true }));
}

/** Runs in the page: the names of the colours that a screenshot shows on the map. */
async function coloursOnMap(png, colours) {
  const picture = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (it) => it.charCodeAt(0))]));
  const { x, y, width, height } = document.querySelector(".map").getBoundingClientRect();
  const context = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
  context.drawImage(picture, -x, -y);
  const { data } = context.getImageData(0, 0, width, height);
  const isShown = ([, colour]) => {
    let count = 0;
    for (let at = 0; at < data.length; at += 4) count += colour.every((level, band) => Math.abs(data[at + band] - level) < 5);
    return count > 20;
  };
  return Object.entries(colours).filter(isShown).map(([name]) => name).sort();
}

/** Runs in the page: where a map centres what it shows, which is a little to the left because of its buttons. */
function middleOfMap() {
  const { x, y, width, height } = document.querySelector(".map").getBoundingClientRect();
  return { x: Math.round(x + width / 2 - 19), y: Math.round(y + height / 2) };
}

test("a crew joins by QR code, is led to its plot, and walks a boundary", async (t) => {
  const camp = await pitchCamp(t);
  const receiver = await startReceiver(t);
  planTheWork(camp);
  await camp.startCentral();
  let window = await camp.openTablet();
  const faults = [];
  const drawn = () => eventually(async () => assert.deepEqual(await window.texts(".map:not([data-settled=true])"), []), 60);
  const value = async (selector, name) =>
    Number(await window.run((wanted, key) => document.querySelector(wanted).dataset[key], selector, name));
  const showsColours = (...names) =>
    eventually(async () => assert.deepEqual(await window.run(coloursOnMap, await window.screenshot(), COLOURS), names), 60);
  async function inspect(screen, sizes = SIZES) {
    for (const [width, height] of sizes) {
      await window.resize(width, height);
      if (process.env.SCREENSHOTS) await drawn().then(() => window.photograph(`${screen}-${width}x${height}`));
      faults.push(...(await window.run(faultsOfLayout)).map((fault) => `${screen} at ${width}x${height}: ${fault}`));
    }
  }

  await t.test("a photograph of the invitation joins, and one of a wall says so", async () => {
    await window.shows("h2", "Join a project");
    await window.run(takePhotograph, null);
    await window.shows("[role=status]", /No QR code can be read/, 60);
    await inspect("join-no-code");
    camp.invite("--qr", join(camp.folder, "code.png"));
    await window.run(takePhotograph, readFileSync(join(camp.folder, "code.png"), "base64"));
    await window.shows("h1", "Today", 60);
    await window.shows("#assignments strong", ["P-13", "P-12", "P-11", "G-01"]);
  });

  await t.test("the system's back key closes a sheet on the home screen", async () => {
    await window.click("#delivery");
    await window.shows("dialog[open]", /Send now/);
    await window.run(() => history.back());
    await window.shows("dialog[open]", []);
  });

  await t.test("the map needs no tiles and no receiver, and draws tiles once central hands them out", async () => {
    await window.tap("Map");
    await showsColours("toDo");
    await inspect("map-bare");
    const tiles = ["ground.mbtiles", "canals.mbtiles", "roads.pmtiles"];
    camp.importAtCentral(...tiles.map((name) => join(import.meta.dirname, "tiles", name)));
    await window.click("#delivery");
    await window.tap("Send now");
    await window.run(() => history.back());
    await window.shows("dialog[open]", []);
    await showsColours("canal", "ground", "road", "toDo");
    await window.shows(".credits", "Synthetic ground");

    await window.tap("Choose a receiver to see where you are");
    await window.tap("NMEA over TCP");
    await window.fill("address", receiver.address);
    await window.tap("Use this receiver");
    await receiver.connected(1);
    receiver.walk([-400, -300]);
    // The first fix pushes the buttons down.
    await window.shows("main", /Satellites/);
    await window.tap("Sends mm");
    await window.click("input[name=caliper]");
    await window.type(`234${ENTER}`);
    await eventually(async () => assert.equal(await window.run(() => document.activeElement.value), "23.4"));
    await inspect("settings");
    await window.tap("Back");
    await window.shows("#here", /^45\.8811\d\d° S 170\.4962\d\d° E$/);
    await inspect("map");
    await window.tap("Around me");
    receiver.walk([-280, 600]);
    await window.shows("#here", /170\.5078\d\d° E$/);
    await eventually(async () => {
      await window.tapAt(await window.run(middleOfMap));
      await window.shows("#picked h2", /^G-01 0 m/, 2);
    });
    await window.tap("Go there");
    await window.shows("#bearing .advice", "You are there");
    await window.tap("Back");
    receiver.walk([-400, -300]);
    await window.shows("h1", "Map");
    await window.run(() => history.back());
  });

  await t.test("assignments come nearest first, and the way to one follows the receiver", async () => {
    await window.shows("#assignments strong", ["P-11", "P-12", "G-01", "P-13"]);
    await window.shows("#assignments .leg", ["500 m NE", "680 m N", "908 m E", "Start"]);
    await inspect("home");
    await window.click("#assignments li button");
    await window.shows("#bearing .far, #bearing .which-way", ["500 m", "37° NE"]);
    assertNear(await value("#bearing", "distanceM"), 500, 0.1);
    assertNear(await value("#bearing", "bearingDeg"), (Math.atan2(3, 4) * 180) / Math.PI, 0.02);
    receiver.walk([-200, -120], [-160, -120]);
    await window.shows("#bearing p:not(.hint)", ["200 m", "37° NE", "Turn 40° right"]);
    await inspect("navigate");

    receiver.replay("");
    receiver.drop();
    await window.shows("#bearing", []);
    await receiver.connected(2);
    receiver.walk([-42, 0], [-30, 0]);
    await window.shows("#bearing .far, #bearing .advice", ["30 m", "Straight on"]);

    await window.kill();
    window = await camp.openTablet();
    await window.shows("h1", "P-11");
    await window.shows("#bearing .far", "30 m");
    receiver.walk([-2, 1]);
    await window.shows("#bearing .advice", "You are there");
    await inspect("arrived", SIZES.slice(0, 2));
    await window.resize(1280, 800);
  });

  await t.test("a position outside the stratum or far from the plan is doubted", async () => {
    await window.tap("Start");
    await window.tap("Open the visit");
    receiver.walk([0, 420]);
    await window.shows("[role=status]", ["This is in the stratum Logged, 120 m outside Swamp.", "This is 420 m from the planned point."]);
    await inspect("position-doubted");
    await window.fill("latitude", "45.877566");
    await window.fill("longitude", `170.500112${ENTER}`);
    await window.shows("form [role=status]", /The hemisphere seems wrong/);
    await window.shows("form button", "Use the typed position anyway");
    receiver.replay("");
    await window.shows("#reception", /No fix yet/);
    assert.ok(!(await window.texts("button:enabled")).some((text) => /^Use (this|it)/.test(text)), "a stale fix is on offer");
  });

  const hasLog = existsSync(join(LOGS, LOG));
  await t.test("a replayed log gives the plot its position, and a caliper in mm its stems", async () => {
    if (hasLog) receiver.replay(readFileSync(join(LOGS, LOG)));
    else receiver.walk([0, 0]);
    const fixes = hasLog ? rows(join(LOGS, "expected.csv")).filter(({ file }) => file === LOG) : [];
    if (hasLog) await window.shows("#fixes", String(fixes.length));
    await window.tap("Use this position");
    await window.shows("#stem-count", "0");
    await window.type(`234${TAB}`);
    await window.shows("#stem-count", "1");
    await window.type(`+0087${ENTER}`);
    await window.shows("#stem-count", "2");
    await window.tap("Back");
    await window.shows("#position", /45\.8775\d\d° S/);
    if (hasLog) await window.shows("[role=status]", /the receiver gave its position on Apr 12, 2019/);
    await inspect("placed", SIZES.slice(0, 2));
    await window.resize(1280, 800);
    await window.tap("Back");
    await window.shows("#assignments strong", /^(?![^]*P-11)/);
    await camp.delivery(window);

    const exported = camp.exportCentral();
    assert.deepEqual(rows(join(exported, "trees.csv")).map((stem) => stem.dbh_cm), ["23.4", "8.7"]);
    if (!hasLog) return t.diagnostic(`skipped: there are no receiver logs in ${LOGS}`);
    const [plot] = rows(join(exported, "plots.csv"));
    for (const [axis, read] of Object.entries({ latitude: "lat", longitude: "lon" })) {
      assertNear(Number(plot[axis]), fixes.reduce((sum, fix) => sum + Number(fix[read]), 0) / fixes.length, 1e-8);
    }
    assert.deepEqual([plot.plot, plot.position_source, plot.position_fixes], ["P-11", "nmea", String(fixes.length)]);
  });

  await t.test("a replayed log leads on to the next plot", { skip: !hasLog && `no receiver logs in ${LOGS}` }, async () => {
    receiver.walk([100, -100]);
    await window.shows("#assignments strong", ["P-12", "G-01", "P-13"]);
    await window.click("#assignments li button");
    await window.shows("#bearing .far", "427 m");
    receiver.replay(readFileSync(join(LOGS, LOG)));
    await window.shows("#bearing .far, #bearing .which-way", ["559 m", "297° NW"]);
    assertNear(await value("#bearing", "distanceM"), Math.hypot(250, 500), 0.4);
    assertNear(await value("#bearing", "bearingDeg"), 270 + (Math.atan2(250, 500) * 180) / Math.PI, 0.05);
    await window.tap("Back");
    receiver.replay(readFileSync(join(LOGS, LOG)));
    await window.shows("[role=status]", /it is Apr 12, 2019.*clock disagrees/);
  });

  await t.test("a boundary that is walked through a kill has its area, and arrives at central", async () => {
    const side = (from, to) => [1, 2, 3, 4].map((step) => from.map((metres, axis) => metres + ((to[axis] - metres) * step) / 4));
    receiver.walk([20, 20]);
    // The buttons move up as the warning about the clock goes.
    await window.shows("[role=status]", []);
    await window.tap("Walk a line");
    await window.shows("legend", "What will you walk?");
    await inspect("new-walk");
    await window.tap("Open the walk");
    await window.tap("Start walking");
    await window.shows("#walk-points", "1");
    receiver.walk([21, 21], ...side([20, 20], [20, 140]));
    await window.shows("#walk-length", "120 m");
    await window.shows("[role=status]", []);
    receiver.walk(...side([20, 140], [100, 140]));
    await window.shows("#walk-length", "200 m");
    await inspect("walking");

    await window.kill();
    receiver.walk([300, 300]);
    window = await camp.openTablet();
    await window.shows("#walk-points, #walk-state", ["9", "Paused: no points are added."]);
    await window.tap("Walk on");
    await window.shows("#walk-points", "10");
    await window.tap("Pause");
    await window.tap("Take back the last point");
    await window.shows("#walk-points", "9");
    receiver.walk([100, 20]);
    await window.tap("Mark a corner");
    await window.shows("#fixes", /^([3-9]|\d\d)$/);
    await inspect("corner");
    await window.tap("Use this position");
    await window.shows("#walk-area", "0.960");
    assertNear(await value("#walk-area", "value"), (120 * 80) / 10_000, 1e-4);
    await inspect("walk-paused");
    await window.tap("Finish the walk");
    await window.shows("#walks .hint", /Boundary · 10 points/);
    await camp.delivery(window);

    const exported = camp.exportCentral();
    const [{ walk, along, progress }] = rows(join(exported, "walks.csv"));
    assert.deepEqual([walk, along, progress], ["Crew 1 W1", "boundary", "complete"]);
    const points = rows(join(exported, "walk_points.csv")).sort((a, b) => a.point - b.point);
    const walked = [[20, 20], ...side([20, 20], [20, 140]), ...side([20, 140], [100, 140]), [100, 20]];
    assert.equal(points.length, walked.length);
    walked.forEach((place, index) => {
      assertNear(Number(points[index].latitude), at(...place)[0], 2e-8);
      assertNear(Number(points[index].longitude), at(...place)[1], 2e-8);
    });
  });

  await t.test("a tablet that is revoked is flagged at a glance", async () => {
    await window.shows("#delivery.flagged", []);
    standbook("central", "revoke", join(camp.folder, "central"), "Crew 1");
    await window.click("#delivery");
    await window.tap("Send now");
    await window.shows("dialog[open] [role=status]", /has revoked this tablet/);
    await window.shows("#delivery.flagged", "All at central");
    await inspect("revoked", SIZES.slice(0, 1));
    await window.tap("Close");
  });

  await t.test("these screens fit a phone in the longest language too", async () => {
    await window.click("header > button");
    await window.tap("Français");
    await window.tap("Retour");
    await window.shows("#assignments .leg", /^541 m O\n/);
    await inspect("home-fr", SIZES.slice(0, 1));
    await window.click("#walks li button");
    await window.tap("Rouvrir le parcours");
    await window.shows("#walk-state", /En pause/);
    await inspect("walk-fr", SIZES.slice(0, 2));
    assert.deepEqual(faults, []);
  });
});
