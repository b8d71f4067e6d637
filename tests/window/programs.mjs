// The built programs, and the processes that a test starts.
import { execFileSync, spawn } from "node:child_process";
import { randomInt } from "node:crypto";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const { CARGO_TARGET_DIR = "target", STANDBOOK_PROFILE = "debug" } = process.env;
const built = resolve(import.meta.dirname, "../..", CARGO_TARGET_DIR, STANDBOOK_PROFILE);
export const TABLET = `${built}/standbook-tablet`;
const STANDBOOK = `${built}/standbook`;

/** Runs `standbook` to its end, and gives its standard output. */
export function standbook(...args) {
  return execFileSync(STANDBOOK, args, { encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
}

/** It lies below the ports that the system hands out unasked, so that it stays free while central is down. */
export function freePort() {
  return eventually(async () => {
    const port = randomInt(15_000, 32_000);
    const server = createServer().listen(port, "127.0.0.1");
    await once(server, "listening");
    await once(server.close(), "close");
    return port;
  });
}

/** Tries until `attempt` stops throwing, and throws its last error once the time is up. */
export async function eventually(attempt, seconds = 30) {
  const deadline = Date.now() + seconds * 1000;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}

export function listening(port) {
  return eventually(async () => {
    const socket = connect(port, "127.0.0.1");
    await once(socket, "connect");
    socket.destroy();
  });
}

/** Starts a program in a process group of its own, so that stopping it reaches its children and nothing else. */
export async function start(program, args, options = {}) {
  const child = spawn(program, args, { detached: true, stdio: "ignore", ...options });
  await once(child, "spawn");
  const ended = once(child, "exit");
  const signal = (name) => child.exitCode === null && child.signalCode === null && process.kill(-child.pid, name);
  const abandon = () => signal("SIGKILL");
  process.once("exit", abandon);
  async function stop(name = "SIGTERM") {
    process.off("exit", abandon);
    signal(name);
    await ended;
  }
  return { child, stop };
}

// A signal would end Node without its exit handlers, and leave those groups running.
for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => process.exit(1));

export async function serveCentral(folder, port, stdout = "ignore") {
  const args = ["central", "serve", folder, "--listen", `127.0.0.1:${port}`];
  const central = await start(STANDBOOK, args, { stdio: ["ignore", stdout, "inherit"] });
  await listening(port);
  return central;
}

/** A virtual screen, on a display number that is free. */
export async function startDisplay() {
  const args = ["-displayfd", "1", "-screen", "0", "1400x1400x24", "-nolisten", "tcp"];
  const xvfb = await start("Xvfb", args, { stdio: ["ignore", "pipe", "ignore"] });
  const [number] = await once(xvfb.child.stdout, "data");
  return { name: `:${String(number).trim()}`, stop: xvfb.stop };
}
