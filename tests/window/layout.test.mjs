import assert from "node:assert/strict";
import { test } from "node:test";
import { openVisit, pitchCamp } from "./camp.mjs";
import { inspect as inspectAt, SIZES } from "./layout.mjs";
import { ENTER } from "./window.mjs";

test("every screen fits a phone and a tablet both ways round, with targets of 56 px or more", async (t) => {
  const camp = await pitchCamp(t);
  const central = await camp.startCentral();
  const window = await camp.openTablet();
  const faults = [];
  const inspect = async (screen, sizes) => faults.push(...(await inspectAt(window, screen, sizes)));
  async function inspectSheet(screen, opener) {
    await window.click(opener);
    await inspect(screen);
    await window.tap("Close");
  }

  await window.shows("h2", "Join a project");
  await inspect("join");
  await camp.join(window);
  await openVisit(window, "P-07", "4");
  await inspect("position");
  await window.tap("Take it later");
  for (const [dbh, species] of [
    ["23.4", "Combretocarpus rotundatus"],
    ["7.5", "Dyera polyphylla"],
    ["161", "Combretocarpus rotundatus"],
  ]) {
    await window.tap(species);
    await window.type(dbh + ENTER);
    await window.shows("#last-step strong", new RegExp(dbh));
  }
  await camp.delivery(window);
  await central.stop();
  await window.tap("Calophyllum hosei");
  await window.type(`44.1${ENTER}31.8`);
  await window.shows("#stem-count", "4");
  await window.tap("Combretocarpus rotundatus");
  await inspect("tally");
  await inspectSheet("species", "button.search");
  await inspectSheet("status", "#status");
  await inspectSheet("delivery", "#delivery");
  await window.type(`.${ENTER}`);
  await window.shows("[role=alert]", /is not a number/);
  await inspect("refused");
  await window.type("31.8");

  await window.tap("Back");
  await window.shows("#position", /No position/);
  await inspect("visit");
  await window.tap("Close the visit");
  await inspect("closing");
  await window.tap("Close");
  await window.tap("Correct the details");
  await window.shows("legend", /Stratum/);
  await inspect("visit-form");
  await window.tap("Back");
  await window.tap("Back");
  await window.shows("li strong", "P-07");
  await inspect("visits");

  for (const [language, tally] of [
    ["Bahasa Indonesia", "Catat batang"],
    ["Español", "Registrar fustes"],
    ["Français", "Relever les tiges"],
  ]) {
    const headerButton = "header > button";
    await window.click(headerButton);
    await window.tap(language);
    await inspect(`settings-${language}`, SIZES.slice(0, 2));
    await window.click(headerButton);
    await window.click("li button");
    await window.tap(tally);
    await window.shows("#last-step strong", /44,1 cm/);
    await inspect(`tally-${language}`, SIZES.slice(0, 2));
    await window.click(headerButton);
    await window.click(headerButton);
  }
  assert.deepEqual(faults, []);
});
