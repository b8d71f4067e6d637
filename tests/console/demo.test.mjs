// The README's first command, once the programs are built.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";

test("the demo accounts an example and leaves its console serving", { timeout: 120_000 }, async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "standbook-demo-"));
  const env = { ...process.env, TMPDIR: folder, DISPLAY: "", WAYLAND_DISPLAY: "" };
  const demo = spawn(join(import.meta.dirname, "../../scripts/demo"), { env, stdio: ["ignore", "pipe", "ignore"] });
  const ended = once(demo, "exit");
  t.after(async () => {
    demo.kill();
    await ended;
    rmSync(folder, { recursive: true, maxRetries: 5 });
  });
  let said = "";
  for await (const line of createInterface({ input: demo.stdout })) {
    said += `${line}\n`;
    if (line.startsWith("Ctrl-C")) break;
  }
  assert.match(said, /credits[^]*Console: http.*\nName: coordinator\nPassword: /i);
  assert.equal((await fetch(`${said.match(/Console: (.*)/)[1]}/health/v1`)).status, 200);
});
