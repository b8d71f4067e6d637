// A real central with crews that sync to it, and Chromium to look at its console.
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { eventually, freePort, serveCentral, standbook } from "../window/programs.mjs";

const root = resolve(import.meta.dirname, "../..");
const require = createRequire(join(root, "ui/package.json"));

export const example = (name) => join(root, "examples", name);

export function startChromium() {
  const executablePath = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
  assert.ok(executablePath, "chromium is not on the PATH");
  const off = ["gpu", "quic", "background-networking", "component-update", "sync"].map((it) => `--disable-${it}`);
  return require("playwright-core").chromium.launch({ executablePath, args: [...off, "--no-first-run"] });
}

/** Serves a central that has a project's set-up, and opens its console. With no set-up, central is empty, and the link
 * that it prints is opened. Everything ends with the test. */
export async function openOffice(test, browser, { from, files, at = "account" } = {}) {
  const scratch = mkdtempSync(join(tmpdir(), "standbook-console-"));
  const folderWith = (contents, copied) => {
    const folder = mkdtempSync(join(scratch, "folder-"));
    if (copied) cpSync(copied, folder, { recursive: true });
    for (const [name, text] of Object.entries(contents)) {
      if (text === null) rmSync(join(folder, name));
      else writeFileSync(join(folder, name), text);
    }
    return folder;
  };
  const [central, project, port] = [join(scratch, "central"), folderWith(files ?? {}, from), await freePort()];
  const isEmpty = !from && !files;
  const [, password] = isEmpty ? [] : /^Password: (\S+)$/m.exec(standbook("central", "init", central, "--from", project, "--setup-only"));
  const [server, url] = [await serveCentral(central, port, isEmpty ? "pipe" : "ignore"), `http://127.0.0.1:${port}`];
  let printed = "";
  server.child.stdout?.on("data", (text) => (printed += text));

  const context = await browser.newContext();
  const page = await context.newPage();
  const mishaps = [];
  page.on("pageerror", (error) => mishaps.push(error.message));
  page.on("console", (message) => message.text().includes("Content Security Policy") && mishaps.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || mishaps.push(`loaded ${request.url()}`));
  test.after(async () => {
    await context.close();
    await server.stop();
    rmSync(scratch, { recursive: true });
    assert.deepEqual(mishaps, []);
  });
  await page.clock.install();
  await page.goto(isEmpty ? await eventually(() => /^(http\S+)\n/m.exec(printed)[1]) : `${url}/#/${at}`);

  return {
    central,
    project,
    server,
    url,
    password,
    page,
    folderWith,
    /** Enters a folder's field tables on a new device, and gives the function that syncs it, with its `device`. */
    record(crew, folder) {
      const device = mkdtempSync(join(scratch, "device-"));
      standbook("device", "join", device, standbook("central", "invite", central, "--crew", crew, "--url", url).trim());
      standbook("device", "import", device, folder);
      return Object.assign(() => standbook("sync", device, "--once"), { device });
    },
    async signIn(typed = password, name = "coordinator") {
      await page.getByLabel("Name", { exact: true }).fill(name);
      await page.keyboard.press("Tab");
      await page.keyboard.type(typed);
      await page.keyboard.press("Enter");
    },
    /** Skips ahead to the page's next look at central. */
    wait: () => page.clock.fastForward(10_000),
  };
}

/** Gives a `test` for steps that build on each other. Once one has failed, the rest would only run out their time. */
export function inTurn(t) {
  let skip = false;
  return (name, step) =>
    t.test(name, { skip }, async () => {
      skip = "an earlier step failed";
      await step();
      skip = false;
    });
}

/** Goes to a page by the menu. */
export async function go(page, title) {
  await page.getByRole("navigation", { name: "Menu" }).getByRole("link", { name: title, exact: true }).press("Enter");
  await page.getByRole("heading", { level: 1, name: title }).waitFor();
}

/** The rows of a section's table, as the text of their cells. */
export async function rowsOf(page, section) {
  const rows = page.getByRole("region", { name: section }).locator("tbody tr, tfoot tr");
  await rows.first().waitFor();
  return rows.evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent.trim())));
}

/** Fails on any fault that axe finds, or if the page scrolls sideways, in a wide window or a narrow one.
 * With a name, it also saves a picture of each in the folder that `SCREENSHOTS` names, if it does. */
export async function assertAccessible(page, name) {
  await page.evaluate(require("axe-core").source);
  for (const width of [360, 1280]) {
    await page.setViewportSize({ width, height: 800 });
    if (name && process.env.SCREENSHOTS) {
      await page.locator("[data-settled=false]").waitFor({ state: "detached" });
      await page.evaluate(() => scrollTo(0, 0));
      const fullPage = !(await page.getByRole("dialog").isVisible());
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${width}.png`), fullPage });
    }
    const { violations } = await page.evaluate(() => window.axe.run());
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
  }
}
