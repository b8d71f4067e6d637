// What a page reads from central, and what it asks central to do.
import { untrack } from "svelte";
import { Refused, refused } from "./api";
import { app } from "./app.svelte";

export interface Fetched<T> {
  /** The latest answer. It stays while the next is on its way. */
  readonly value: T | undefined;
  readonly refusal: Refused | null;
  again(): void;
}

/** Asks now, and again whenever what `ask` reads changes, or central answers after a silence. */
export function fetched<T>(ask: () => Promise<T>): Fetched<T> {
  let value: T | undefined = $state.raw();
  let refusal: Refused | null = $state.raw(null);
  let round = $state(0);
  $effect(() => {
    if (app.trouble) return;
    void round;
    let isLatest = true;
    ask().then(
      (answer) => isLatest && ([value, refusal] = [answer, null]),
      (error) => {
        if (!isLatest) return;
        const why = refused(error);
        if (["unreachable", "signed_out", "unavailable"].includes(why.code)) app.report(why);
        else [value, refusal] = [undefined, why];
      },
    );
    return () => (isLatest = false);
  });
  return {
    get value() {
      return value;
    },
    get refusal() {
      return refusal;
    },
    again: () => void untrack(() => (round += 1)),
  };
}

/** One piece of work at a time, and how the last ended. `parts/Outcome.svelte` shows it. */
export class Task {
  busy = $state(false);
  done = $state("");
  refusal: Refused | null = $state.raw(null);

  /** `work` may give the words that say it is done. It tells whether it succeeded, once the project is current. */
  async run(work: () => Promise<unknown>): Promise<boolean> {
    if (this.busy) return false;
    [this.busy, this.done, this.refusal] = [true, "", null];
    let said: unknown;
    let refusal: Refused | null = null;
    try {
      said = await work();
    } catch (error) {
      app.explain(error);
      refusal = refused(error);
    }
    await app.refresh();
    // Not sooner, or a second try that is made at once would find the task busy.
    [this.busy, this.done, this.refusal] = [false, typeof said === "string" ? said : "", refusal];
    return refusal === null;
  }
}
