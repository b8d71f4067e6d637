// A central with a small project, and a tablet that can join it.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort, serveCentral, standbook, startDisplay } from "./programs.mjs";
import { Window } from "./window.mjs";

/** Everything that it starts is stopped when the test ends. */
export async function pitchCamp(test, project = join(import.meta.dirname, "project")) {
  const folder = mkdtempSync(join(tmpdir(), "standbook-window-"));
  const central = join(folder, "central");
  const device = join(folder, "device");
  const running = [];
  test.after(async () => {
    for (const stop of running.reverse()) await stop();
    rmSync(folder, { recursive: true, maxRetries: 5 });
  });
  const display = await startDisplay();
  running.push(display.stop);
  const port = await freePort();
  standbook("central", "init", central, "--from", project, "--setup-only");

  const camp = {
    folder,
    device,
    /** Has something else undone at the end, after all that is started later. */
    atTheEnd: (undo) => running.push(undo),
    invite: (...more) =>
      standbook("central", "invite", central, "--crew", "Crew 1", "--url", `http://127.0.0.1:${port}`, ...more).trim(),
    importAtCentral: (...files) => standbook("central", "import", central, ...files),

    async startCentral() {
      const server = await serveCentral(central, port);
      running.push(server.stop);
      return server;
    },

    async openTablet() {
      const window = await Window.open({ device, display: display.name, home: folder });
      running.push(() => window.kill());
      return window;
    },

    async join(window) {
      await window.fill("code", camp.invite());
      await window.tap("Join");
      await window.shows("h1", "Today");
    },

    /** Waits for the app's own daemon. Nothing tells it that central is back. */
    async delivery(window) {
      await window.shows("#delivery", "All at central", 90).catch((cause) => {
        throw new Error(`not delivered: ${standbook("device", "status", device, "--json")}`, { cause });
      });
    },

    /** Central's records, as a new project folder. */
    exportCentral() {
      const exported = join(mkdtempSync(join(folder, "export-")), "project");
      standbook("central", "export", central, exported);
      return exported;
    },
  };
  return camp;
}

export async function openVisit(window, plot, slope) {
  await window.tap("New visit");
  await window.fill("plot", plot);
  await window.fill("campaign", "2026");
  await window.tap("Swamp");
  if (slope) await window.fill("slope", slope);
  await window.tap("Open the visit");
  await window.shows("#reception", /No fix/);
}

/** From the tally. */
export async function closeVisit(window) {
  await window.tap("Back");
  await window.tap("Close the visit");
  await window.tap("The plot is complete");
  await window.shows("h1", "Today");
}
