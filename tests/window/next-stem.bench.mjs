// Times the real window from the Enter that saves a stem to the first frame that shows it saved, with an empty box.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { openVisit, pitchCamp } from "./camp.mjs";
import { eventually, standbook } from "./programs.mjs";
import { ENTER } from "./window.mjs";

const [PLOTS, STEMS_A_PLOT, TIMED, MOST_MS] = [2000, 100, 200, 100];

function writeEarlierWork(folder) {
  const plots = Array.from({ length: PLOTS }, (_, plot) => `E${plot},2026`);
  const stems = (plot) => Array.from({ length: STEMS_A_PLOT }, (_, tag) => `${plot},${tag},${5 + ((tag * 37) % 90)}.5`);
  mkdirSync(folder);
  writeFileSync(`${folder}/plots.csv`, ["plot,campaign,stratum", ...plots.map((plot) => `${plot},Swamp`)].join("\n"));
  writeFileSync(`${folder}/trees.csv`, ["plot,campaign,tag,dbh_cm", ...plots.flatMap(stems)].join("\n"));
}

/** Runs in the page. A task that is set in a frame's callback runs once that frame is painted. */
function timeEachEnter() {
  const text = (selector) => document.querySelector(selector).textContent;
  globalThis.times = [];
  const time = ({ key, timeStamp }) => {
    const before = text("#stem-count");
    const watch = () => {
      if (text("#stem-count") === before || text("[data-field=dbh_cm] output")) requestAnimationFrame(watch);
      else setTimeout(() => globalThis.times.push(performance.now() - timeStamp));
    };
    if (key === "Enter") requestAnimationFrame(watch);
  };
  addEventListener("keydown", time, { capture: true });
}

test(`with ${PLOTS * STEMS_A_PLOT} stems in the store, the next can be typed within ${MOST_MS} ms`, async (t) => {
  const camp = await pitchCamp(t);
  const central = await camp.startCentral();
  standbook("device", "join", camp.device, camp.invite());
  await central.stop();
  writeEarlierWork(join(camp.folder, "earlier"));
  standbook("device", "import", camp.device, join(camp.folder, "earlier"));
  const window = await camp.openTablet();
  await window.resize(1280, 800);
  await openVisit(window, "P-07");
  await window.tap("Take it later");
  await window.shows("#stem-count", "0");
  await window.run(timeEachEnter);
  for (let stem = 1; stem <= TIMED; stem++) {
    await window.type(`${10 + (stem % 60)}.4`);
    await window.shows("#nest", /^Nest/);
    await window.type(ENTER);
    await eventually(async () => assert.equal(await window.run(() => globalThis.times.length), stem));
  }
  const inOrder = await window.run(() => globalThis.times);
  const late = inOrder.flatMap((ms, index) => (ms > MOST_MS ? [`stem ${index + 1}: ${Math.round(ms)} ms`] : []));
  if (late.length > 0) t.diagnostic(late.join(", "));
  const times = inOrder.sort((a, b) => a - b);
  const [median, p99] = [0.5, 0.99].map((share) => Math.round(times[Math.ceil(share * TIMED) - 1]));
  t.diagnostic(`next stem in the window, ${TIMED} times: median ${median} ms, p99 ${p99} ms`);
  assert.ok(p99 <= MOST_MS, `${MOST_MS} ms: MISSED`);
});
