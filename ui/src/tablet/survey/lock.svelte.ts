import type { Lock } from "../../bindings/tablet";
import { app } from "../app.svelte";
import { commands } from "./commands";

/** Whether the team's names and interviews can be read. */
class TeamLock {
  now = $state.raw<Lock>();

  async read(): Promise<void> {
    this.now = await commands.lockState();
  }

  /** Does something to the lock, and tells whether it worked. */
  turn(action: () => Promise<unknown>): Promise<boolean> {
    return app.attempt(() => action().then(() => this.read()));
  }
}

export const lock = new TeamLock();
