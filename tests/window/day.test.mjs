import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:net";
import { test } from "node:test";
import { assertClose, biomassPerHectare, rows } from "./answers.mjs";
import { closeVisit, openVisit, pitchCamp } from "./camp.mjs";
import { eventually, standbook } from "./programs.mjs";
import { ENTER, RIGHT } from "./window.mjs";

test("stems typed while central is down outlive a kill, and give the same biomass on both sides", async (t) => {
  const camp = await pitchCamp(t);
  const central = await camp.startCentral();
  let window = await camp.openTablet();
  await window.fill("code", "not a code");
  await window.tap("Join");
  await window.shows("[role=alert]", /has not joined/);
  await camp.join(window);
  await central.stop();

  await openVisit(window, "P-07", "12,5");
  await window.fill("latitude", "0");
  await window.fill("longitude", `0${ENTER}`);
  await window.shows("[role=alert]", /what a receiver shows with no fix/);
  await window.fill("latitude", "2,3105 S");
  await window.fill("longitude", `113.9021${ENTER}`);

  // By finger, with a species found under its local name.
  for (const key of "23.4") await window.tap(key);
  await window.shows("#nest", "Nest 2: within 14 m");
  await window.tap("Species");
  await window.fill("species", `kahui${ENTER}`);
  await window.shows("[aria-pressed=true] span", ["Shorea", "balangeran"]);
  await window.tap("Save");
  await window.shows("#last-step strong", "Saved 1 · 23.4 cm");
  assert.deepEqual(await window.texts("#biomass"), [biomassPerHectare([[23.4, 0.73]], 12.5).toFixed(1)]);

  // By caliper, one reading on the heels of the other; then a slip, undone; then the impossible.
  await window.type(`7,5${ENTER}61.2${ENTER}170${ENTER}`);
  await window.shows("#last-step", /Saved 4 .*Outside its equation’s range/);
  await window.undoByKeyboard();
  await window.shows("#last-step", /Undone · Saved 4/);
  await window.shows("#stem-count", "3");
  await window.type(`2340${ENTER}`);
  await window.shows("[role=alert]", /Diameter 2340 is impossible/);

  // A correction; then a stem that is half typed when the battery dies.
  await window.type(`31.8${RIGHT}24`);
  await window.tap("Shorea balangeran");
  await window.click(".stems li:nth-child(2) button");
  await window.type(`8,5${ENTER}`);
  await window.shows("#last-step strong", "Corrected 2 · 8.5 cm");
  await window.type(".5");
  await window.shows("[data-field] output", ["4", "31.8", "24.5"]);
  await window.tap("Species");
  await window.fill("species", "ramin");
  await window.shows("dialog .found button:first-child", /Gonystylus/);
  await window.shows("#delivery", /only on this tablet/);
  await window.kill();

  window = await camp.openTablet();
  await window.tap("Close");
  await window.shows(".stems .dbh", ["61.2", "8.5", "23.4"]);
  await window.shows("[data-field] output", ["4", "31.8", "24.5"]);
  await window.shows("[aria-current=true] .name", "Height m");
  await window.type(ENTER);
  await window.shows("#stem-count", "4");
  const expected = biomassPerHectare(
    [
      [23.4, 0.73],
      [8.5, 0.57],
      [61.2, 0.57],
      [31.8, 0.73],
    ],
    12.5,
  );
  const onTablet = Number(await window.run(() => document.querySelector("#biomass").dataset.value));
  assertClose(onTablet, expected);
  await window.shows("#carbon", (0.47 * expected).toFixed(1));
  await closeVisit(window);
  await window.shows("#delivery", /only on this tablet/);

  await camp.startCentral();
  await camp.delivery(window);
  const exported = camp.exportCentral();
  const { figures } = JSON.parse(standbook("account", exported, "--json"));
  assertClose(figures["plot/P-07/2026/agb_t_ha"].value, expected);
  assertClose(figures["stratum/Swamp/2026/agb_t_ha"].value, onTablet);
  const [{ latitude, longitude, position_source, crew }] = rows(`${exported}/plots.csv`);
  assert.deepEqual([latitude, longitude, position_source, crew], ["-2.3105", "113.9021", "typed", "Crew 1"]);
  const stems = rows(`${exported}/trees.csv`).map((stem) => `${stem.tag} ${stem.dbh_cm} ${stem.height_m}`.trim());
  assert.deepEqual(stems.sort(), ["1 23.4", "2 8.5", "3 61.2", "4 31.8 24.5"]);
});

test("a position is averaged from NMEA over TCP, and reaches central with its source", async (t) => {
  const camp = await pitchCamp(t);
  const connections = [];
  const receiver = createServer((socket) => connections.push(socket.on("error", () => socket.destroy())));
  await once(receiver.listen(0, "127.0.0.1"), "listening");
  t.after(() => receiver.close());
  const send = (body) => {
    const checksum = Buffer.from(body).reduce((sum, byte) => sum ^ byte);
    connections.at(-1).write(`$${body}*${checksum.toString(16).toUpperCase().padStart(2, "0")}\r\n`);
  };

  await camp.startCentral();
  const window = await camp.openTablet();
  await camp.join(window);
  await openVisit(window, "P-08");
  await window.tap("Choose a receiver");
  await window.tap("NMEA over TCP");
  await window.fill("address", `127.0.0.1:${receiver.address().port}`);
  await window.tap("Use this receiver");
  await eventually(() => assert.equal(connections.length, 1));
  await window.tap("Back");
  await window.shows("h2", /From the receiver/);

  send("GPGGA,031500.00,0218.60000,S,11354.12000,E,8,09,0.9,14.2,M,1.8,M,,");
  await window.shows("#reception", /the receiver is simulating/);
  connections[0].destroy();
  await eventually(() => assert.equal(connections.length, 2));
  send("GPRMC,031500.00,A,0218.60000,S,11354.12000,E,0.0,,140326,,,A");
  send("GPGST,031500.00,1.0,,,,3.0,4.0,9.0");
  for (const [second, minutes] of [
    [1, "18.599"],
    [2, "18.600"],
    [3, "18.601"],
  ]) {
    send(`GPGGA,03150${second}.00,02${minutes},S,11354.12000,E,1,09,0.9,14.2,M,1.8,M,,`);
  }
  await window.shows("#fixes", "3");
  await window.photograph("position-fixed");
  await window.tap("Use this position");
  await window.shows("#stem-count", "0");
  await closeVisit(window);
  await camp.delivery(window);

  const [plot] = rows(`${camp.exportCentral()}/plots.csv`);
  assertClose(Number(plot.latitude), -(2 + 18.6 / 60));
  assertClose(Number(plot.longitude), 113 + 54.12 / 60);
  const how = [plot.position_source, plot.position_fixes, plot.position_accuracy_m, plot.position_time];
  assert.deepEqual(how, ["nmea", "3", "5", "2026-03-14T03:15:03Z"]);
});
