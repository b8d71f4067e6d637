// The real app's window, driven over WebDriver as a finger and a keyboard would.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { eventually, freePort, listening, start, TABLET } from "./programs.mjs";

export const ENTER = "\uE007";
export const RIGHT = "\uE014";
const CONTROL = "\uE009";
const BACKSPACE = "\uE003";

async function request(method, url, body) {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${value.error}: ${value.message} (${JSON.stringify(body)})`);
  return value;
}

export class Window {
  #driver;
  #session;

  /** Starts the app on a device folder. The web view keeps its own files in `home`. */
  static async open({ device, display, home }) {
    const [port, nativePort] = [await freePort(), await freePort()];
    const folders = { XDG_DATA_HOME: home, XDG_CACHE_HOME: home, XDG_CONFIG_HOME: home };
    // With no session bus named, GTK would start one that outlives the test.
    const desktop = { DISPLAY: display, GDK_BACKEND: "x11", DBUS_SESSION_BUS_ADDRESS: "disabled:", NO_AT_BRIDGE: "1" };
    const env = { ...process.env, ...folders, ...desktop, LANGUAGE: "en", LC_ALL: "C.UTF-8" };
    const window = new Window();
    window.#driver = await start("tauri-driver", ["--port", port, "--native-port", nativePort], { env });
    await Promise.all([listening(port), listening(nativePort)]);
    const capabilities = { alwaysMatch: { "tauri:options": { application: TABLET, args: [device] } } };
    const { sessionId } = await request("POST", `http://127.0.0.1:${port}/session`, { capabilities });
    window.#session = `http://127.0.0.1:${port}/session/${sessionId}`;
    return window;
  }

  /** Ends the app as a flat battery does: with SIGKILL, and no chance to save. */
  kill() {
    return this.#driver.stop("SIGKILL");
  }

  #post(path, body = {}) {
    return request("POST", this.#session + path, body);
  }

  /** Runs a function in the page. */
  run(script, ...args) {
    return this.#post("/execute/sync", { script: `return (${script})(...arguments)`, args });
  }

  #click(find, ...args) {
    return eventually(async () => {
      const element = await this.run(find, ...args);
      if (!element) assert.fail(`there is no ${args[0]} to tap in: ${await this.texts("body")}`);
      await this.#post(`/element/${Object.values(element)[0]}/click`).catch(async (error) => {
        // The driver does not scroll what lies under a sheet's heading.
        await this.run((covered) => covered.scrollIntoView({ block: "center" }), element);
        throw error;
      });
    });
  }

  click(selector) {
    return this.#click((wanted) => document.querySelector(wanted), selector);
  }

  /** Taps the button that has this text or label, in the open sheet if there is one. */
  tap(words) {
    const find = (wanted) =>
      [...(document.querySelector("dialog[open]") ?? document).querySelectorAll("button:enabled")].find(
        (button) => (button.getAttribute("aria-label") ?? button.textContent.trim()) === wanted,
      );
    return this.#click(find, words);
  }

  /** Taps a point of the window, as on a map. */
  tapAt({ x, y }) {
    const actions = [{ type: "pointerMove", x, y }, ...["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }))];
    return this.#post("/actions", { actions: [{ type: "pointer", id: "finger", actions }] });
  }

  #keys(actions) {
    return this.#post("/actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  }

  /** Types with no pause between the keys, as a caliper does. */
  type(text) {
    return this.#keys(
      [...text].flatMap((value) => [
        { type: "keyDown", value },
        { type: "keyUp", value },
      ]),
    );
  }

  /** Replaces the text of an input. */
  async fill(name, text) {
    // A click misses if something loads above the input just then.
    await eventually(async () => {
      await this.click(`input[name="${name}"]`);
      assert.equal(await this.run(() => document.activeElement.name), name);
    });
    await this.run(() => document.activeElement.select());
    await this.type(BACKSPACE);
    const element = await this.run(() => document.activeElement);
    await this.#post(`/element/${Object.values(element)[0]}/value`, { text });
  }

  /** Answers a file input as the system's chooser does. */
  async chooseFile(name, path) {
    const find = (wanted) => (document.querySelector("dialog[open]") ?? document).querySelector(`input[name=${wanted}]`);
    const element = await eventually(async () => (await this.run(find, name)) ?? assert.fail(`there is no ${name}`));
    await this.#post(`/element/${Object.values(element)[0]}/value`, { text: path });
  }

  async undoByKeyboard() {
    const down = [CONTROL, "z"].map((value) => ({ type: "keyDown", value }));
    await this.#keys([...down, ...down.map(({ value }) => ({ type: "keyUp", value })).reverse()]);
  }

  texts(selector) {
    const read = (wanted) =>
      [...document.querySelectorAll(wanted)].map((found) => found.textContent.replace(/\s+/g, " ").trim());
    return this.run(read, selector);
  }

  /** Waits until the elements hold these texts (a list), this text, or something that matches this pattern. */
  shows(selector, expected, seconds) {
    return eventually(async () => {
      const texts = await this.texts(selector);
      if (expected instanceof RegExp) assert.match(texts.join("\n"), expected);
      else assert.deepEqual(texts, [expected].flat());
    }, seconds).catch(async (error) => {
      error.message += `\nThe window says: ${await this.texts("body")}`;
      throw error;
    });
  }

  async resize(width, height) {
    await this.#post("/window/rect", { width, height });
    await eventually(async () => assert.deepEqual(await this.run(() => [innerWidth, innerHeight]), [width, height]));
    await this.run(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  }

  /** The window as a PNG in Base64. */
  screenshot() {
    return request("GET", `${this.#session}/screenshot`);
  }

  /** Saves a picture of the window, if SCREENSHOTS names a folder. */
  async photograph(name) {
    const folder = process.env.SCREENSHOTS;
    if (!folder) return;
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${folder}/${name}.png`, await this.screenshot(), "base64");
  }
}
