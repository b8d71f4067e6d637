import type { LastStep, Query, StemEntry, StemField, StemHint, Tally } from "../../bindings/tablet";
import { app } from "../app.svelte";
import { commands } from "../commands";
import { measuring } from "../measuring";
import { Turns } from "../parts/turns";
import { enter, press, write, type Typing } from "./keys";

const PAGE = 40;
/** After so long with no key, the height model may be fitted again without holding up a stem. */
const PAUSE_MS = 1200;

/** A crew at the tally screen. Whatever it shows as saved has been read back from the store. */
export class Session {
  tally = $state.raw<Tally>();
  typing = $state.raw<Typing>();
  hint = $state.raw<StemHint>();
  /** Why the stem that is typed has not been saved. */
  queries = $state.raw<Query[]>();
  /** What Undo took back, until the next key or change. */
  undone = $state.raw<LastStep | null>(null);

  readonly #visit: string;
  readonly #turns = new Turns();
  #listed = PAGE;
  #pause?: ReturnType<typeof setTimeout>;

  constructor(visit: string) {
    this.#visit = visit;
    this.#turns.take(() => app.report(this.#resume()));
  }

  press(key: string): void {
    this.#type((typing) => press(typing, key));
  }

  enter(field: StemField): void {
    this.#type((typing) => enter(typing, field));
  }

  setTag(tag: string): void {
    this.#type((typing) => write(typing, "tag", tag));
  }

  set(values: Partial<StemEntry>): void {
    this.#type(({ draft, isSelected }) => ({ draft: { ...draft, entry: { ...draft.entry, ...values } }, isSelected }));
  }

  /** Turns to a stem that is known by its tag, and waits for its diameter. */
  takeUp(known: Partial<StemEntry> & { tag: string }): void {
    this.set(known);
    this.#type((typing) => enter(write(typing, "tag", known.tag), "dbh_cm"));
  }

  /** With a reason, it is saved even if it is unlikely. */
  save(reason = ""): void {
    this.queries = undefined;
    this.#turns.take(() => this.#store(reason));
  }

  /** Enter saves, unless the diameter is still to come: after a scanned tag, or a caliper's second line end. */
  pressEnter(): void {
    this.#turns.take(() => {
      const entry = this.typing?.draft.entry;
      if (entry?.dbh_cm === "" && entry.status === "live") return this.#edit((typing) => enter(typing, "dbh_cm"));
      return this.#store("");
    });
  }

  /** Goes back from a query to the field that it is about. */
  mend(): void {
    const query = this.queries?.[0]?.query;
    this.queries = undefined;
    if (query) this.enter(query === "repeated_tag" ? "tag" : query === "height_at_odds" ? "height_m" : "dbh_cm");
  }

  correct(stem: string): void {
    this.#change(() => commands.beginCorrection(this.#visit, stem));
  }

  cancelCorrection(): void {
    this.#change(() => commands.cancelCorrection(this.#visit));
  }

  remove(stem: string): void {
    this.#change(() => commands.removeStem(this.#visit, stem));
  }

  undo(): void {
    this.#change(async () => {
      const step = this.tally?.last_step ?? null;
      await commands.undo(this.#visit);
      this.undone = step;
    });
  }

  listMore(): void {
    this.#listed += PAGE;
    this.refresh();
  }

  /** Reads the stems again, and leaves what is being typed alone. */
  refresh(): void {
    void app.report(this.#read());
  }

  leave(): void {
    clearTimeout(this.#pause);
  }

  #type(edit: (typing: Typing) => Typing): void {
    this.#turns.take(() => this.#edit(edit));
  }

  #change(command: () => Promise<unknown>): void {
    this.#turns.take(() => this.#attempt(() => command().then(() => this.#resume())));
  }

  #edit(edit: (typing: Typing) => Typing): void {
    if (!this.typing) return;
    app.refusal = undefined;
    this.undone = null;
    const typing = edit(this.typing);
    void app.report(commands.keepDraft(this.#visit, typing.draft));
    this.#show(typing);
    this.#settleAtPause();
  }

  async #attempt(work: (typing: Typing) => Promise<unknown>): Promise<void> {
    const typing = this.typing;
    this.undone = null;
    if (!typing || (await app.attempt(() => work(typing)))) return;
    this.#turns.dropWaiting();
    const field = fieldAtFault(app.refusal);
    if (field) this.typing = enter(typing, field);
  }

  #store(reason: string): Promise<void> {
    return this.#attempt(async ({ draft }) => {
      const saving = await measuring.saveStem(this.#visit, draft, reason);
      if (saving.state === "saved") return this.#resume();
      this.#turns.dropWaiting();
      this.queries = saving.queries;
      navigator.vibrate?.([150, 80, 150]);
    });
  }

  async #read(): Promise<Tally> {
    this.tally = await measuring.quickTally(this.#visit, this.#listed);
    this.#settleAtPause();
    return this.tally;
  }

  async #resume(): Promise<void> {
    const { draft } = await this.#read();
    this.hint = undefined;
    this.#show({ draft, isSelected: draft.correcting !== null });
  }

  #settleAtPause(): void {
    clearTimeout(this.#pause);
    if (this.tally?.is_settled !== false) return;
    const settle = async (): Promise<Tally> => (this.tally = await commands.tally(this.#visit, this.#listed));
    this.#pause = setTimeout(() => void app.report(settle()), PAUSE_MS);
  }

  #show(typing: Typing): void {
    this.typing = typing;
    const { entry } = typing.draft;
    const show = (hint: StemHint): unknown => entry === this.typing?.draft.entry && (this.hint = hint);
    void app.report(measuring.hint(this.#visit, entry).then(show));
  }
}

function fieldAtFault(refusal: unknown): StemField | undefined {
  const field = (refusal as { field?: string } | undefined)?.field;
  return field === "tag" || field === "dbh_cm" || field === "height_m" ? field : undefined;
}
