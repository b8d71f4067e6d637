import type { FormAnswer, InterviewPage, InterviewPlace, InterviewStep } from "../../bindings/tablet";
import { app } from "../app.svelte";
import { commands } from "./commands";

/** One interview on the screen. The store holds all of it, and each step comes back with the page as it then stands. */
export class Session {
  page = $state.raw<InterviewPage>();
  /** A question that is still blank is pointed out only once the team has tried to go on. */
  showsBlanks = $state(false);
  /** Stores what is being typed. Any other step comes after it. */
  #unsent: (() => void)[] = [];

  constructor(readonly response: string) {}

  /** Every part of the interview, in order. */
  get places(): InterviewPlace[] {
    const topics = this.page?.topics.map(({ id }) => ({ topic: id })) ?? [];
    return [...(this.page?.asks_consent ? (["consent"] as const) : []), ...topics, "end"];
  }

  get index(): number {
    return this.places.findIndex((place) => JSON.stringify(place) === JSON.stringify(this.page?.place));
  }

  get topic(): InterviewPage["topics"][number] | undefined {
    const place = this.page?.place;
    return this.page?.topics.find(({ id }) => typeof place === "object" && place.topic === id);
  }

  /** Has `send` run before any other step, until the function that this gives is called. */
  beforeAnyStep(send: () => void): () => void {
    this.#unsent = [...this.#unsent, send];
    return () => (this.#unsent = this.#unsent.filter((other) => other !== send));
  }

  step(step: InterviewStep): Promise<boolean> {
    this.#unsent.forEach((send) => send());
    return this.#show(() => commands.step(this.response, step));
  }

  answer(address: string, answer: FormAnswer | null): Promise<boolean> {
    return this.step({ step: "answer", address, answer });
  }

  photograph(address: string, picture: string): Promise<boolean> {
    return this.#show(() => commands.photograph(this.response, address, picture));
  }

  async go(place: InterviewPlace | undefined, showsBlanks = false): Promise<void> {
    if (place && (await this.step({ step: "go", place }))) this.showsBlanks = showsBlanks;
  }

  /** Tells whether it went on. The first try stays on a topic that is not complete, and the second leaves it. */
  async next(): Promise<boolean> {
    if (!this.page || !(await this.step({ step: "go", place: this.page.place }))) return false;
    if (this.topic?.problems && !this.showsBlanks) return !(this.showsBlanks = true);
    await this.go(this.places[this.index + 1]);
    return true;
  }

  #show(read: () => Promise<InterviewPage>): Promise<boolean> {
    app.refusal = undefined;
    return app.report(read().then((page) => (this.page = page)));
  }
}
