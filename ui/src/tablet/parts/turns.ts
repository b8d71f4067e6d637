/**
 * A caliper sends its next reading while the last is being saved, so each key waits for its turn. Keys that were
 * waiting behind a refused record are dropped: they would be added to its digits, or saved under its tag.
 */
export class Turns {
  #steps: Promise<unknown> = Promise.resolve();
  #refusals = 0;

  take(step: () => unknown): void {
    const refusals = this.#refusals;
    this.#steps = this.#steps.then(() => refusals === this.#refusals && step());
  }

  dropWaiting(): void {
    this.#refusals += 1;
  }
}
