import type { Column, Query, StoredRecord, Worksheet } from "../../bindings/tablet";
import { app } from "../app.svelte";
import { measuring } from "../measuring";
import { keep, recall } from "../memo";
import { Turns } from "../parts/turns";
import { asTyped, isLaboratorys } from "./names";

/** Past any real measurement; it stops a key that is held down in a backpack. */
const LONGEST = 40;
/** Left to the crew's own tap: Next passes them over. */
const RARE = ["year_cut", "volume_cm3", "cut_length_cm", "burn_depth_cm"];

type Typed = Record<string, string>;

export interface Opening {
  kind: string;
  parent?: string;
  /** What an assignment says of a new record. */
  given?: Typed;
  /** The record to correct, after which the screen is left. */
  correcting?: string;
}

/** A record being typed. It is on the disk after every key. */
interface Draft {
  typed: Typed;
  /** What it began as. A correction sends only what differs, and so spares values that the laboratory sent meanwhile. */
  began: Typed;
  /** The number that the keypad types into. */
  field: string;
  /** The text that is open on the system's keyboard. */
  writing: string;
  correcting: string | null;
}

/** A crew filling in a worksheet. Whatever it shows as saved has been read back from the store. */
export class Filling {
  sheet = $state.raw<Worksheet>();
  draft = $state.raw<Draft>();
  /** Whether the next key replaces the field's text. */
  isSelected = $state(false);
  queries = $state.raw<Query[]>();
  last = $state.raw<{ id: string; isRemoved: boolean }>();

  readonly #opening: Opening;
  readonly #parent: string | null;
  readonly #turns = new Turns();

  constructor(opening: Opening) {
    this.#opening = opening;
    this.#parent = opening.parent ?? null;
    this.#turns.take(() => app.report(this.#open()));
  }

  get column(): Column | undefined {
    return this.sheet?.job.kind.columns.find(({ name }) => name === this.draft?.field);
  }

  press(key: string): void {
    this.#edit(({ field, typed }) => {
      const kept = this.isSelected ? "" : (typed[field] ?? "");
      const text = key === "Backspace" ? kept.slice(0, -1) : (kept + key).slice(0, LONGEST);
      this.isSelected = false;
      return field ? { typed: { ...typed, [field]: text } } : {};
    });
  }

  /** Changes the sign, wherever the typing has got to. */
  negate(): void {
    this.#edit(({ field, typed }) => {
      const text = typed[field] ?? "";
      this.isSelected = false;
      return { typed: { ...typed, [field]: /^[-−]/.test(text) ? text.slice(1) : `-${text}` } };
    });
  }

  set(column: string, text: string): void {
    this.#edit(({ typed }) => ({ typed: { ...typed, [column]: text } }));
  }

  enter(field: string): void {
    this.#edit(() => this.#entering(field));
  }

  /** Opens a text, or with "" closes it. */
  write(writing: string): void {
    this.#edit(() => ({ writing }));
  }

  next(): void {
    this.#edit(({ field }) => this.#entering(this.#after(field)[0] ?? this.#after("")[0] ?? field));
  }

  /** Enter goes on to the next number that is empty, and saves after the last. A caliper's second line end does nothing. */
  pressEnter(): void {
    this.#turns.take(() => {
      const draft = this.draft;
      if (!draft || !hasChanged(draft)) return;
      const empty = draft.correcting === null && this.#after(draft.field).find((name) => !draft.typed[name]);
      return empty ? this.#change(this.#entering(empty)) : this.#store("");
    });
  }

  /** With a reason, it is saved even if it is unlikely. */
  save(reason = ""): void {
    this.queries = undefined;
    this.#turns.take(() => this.#store(reason));
  }

  correct(record: StoredRecord): void {
    this.#turns.take(() => {
      this.draft = this.#begin(record.values, record.id);
      this.#change({});
    });
  }

  cancelCorrection(): void {
    this.#act(() => keep(this.#memo(true), null).then(() => this.#moveOn()));
  }

  remove(id: string): void {
    this.#act(async () => {
      await measuring.removeRecord(id);
      this.last = { id, isRemoved: true };
      await this.#resume();
    });
  }

  restore(id: string): void {
    this.#act(async () => {
      await measuring.restoreRecord(id);
      this.last = { id, isRemoved: false };
      await this.#resume();
    });
  }

  refresh(): void {
    void app.report(this.#read());
  }

  /** As `draft_name` in crates/field, which drops it with the save. */
  #memo(isCorrection: boolean): string {
    return `worksheet/${this.#opening.kind}/${this.#parent ?? ""}/${isCorrection ? "correction" : "new"}`;
  }

  /** The usual numbers that follow a field. */
  #after(field: string): string[] {
    const columns = this.sheet?.job.kind.columns ?? [];
    const later = columns.slice(columns.findIndex(({ name }) => name === field) + 1);
    return later.filter((it) => it.holds.type === "number" && !isLaboratorys(it) && !RARE.includes(it.name)).map((it) => it.name);
  }

  #entering(field: string): Partial<Draft> {
    this.isSelected = true;
    return { field };
  }

  #begin(values: StoredRecord["values"], correcting: string | null): Draft {
    const columns = this.sheet?.job.kind.columns ?? [];
    const typed = Object.fromEntries(columns.map(({ name }) => [name, asTyped(values[name])]));
    const numbers = this.#after("");
    // A record with no numbers, such as a gap, takes its name from the keypad.
    const label = columns.find(({ name, holds }) => holds.type === "text" && name === this.sheet?.job.kind.key.at(-1));
    const field = numbers.find((name) => correcting !== null || !typed[name]) ?? numbers[0] ?? label?.name ?? "";
    this.isSelected = true;
    return { typed, began: typed, field, writing: "", correcting };
  }

  #edit(edit: (draft: Draft) => Partial<Draft>): void {
    this.#turns.take(() => this.draft && this.#change(edit(this.draft)));
  }

  #change(change: Partial<Draft>): void {
    if (!this.draft) return;
    app.refusal = undefined;
    const draft = (this.draft = { ...this.draft, ...change });
    const isCorrection = draft.correcting !== null;
    void app.report(keep(this.#memo(isCorrection), isCorrection || hasChanged(draft) ? draft : null));
  }

  #act(work: () => Promise<unknown>): void {
    this.#turns.take(() => app.attempt(work));
  }

  async #store(reason: string): Promise<void> {
    const { draft, sheet } = this;
    if (!draft || !sheet) return;
    const { correcting } = draft;
    const changed = Object.entries(draft.typed).filter(([name, text]) => correcting === null || text !== draft.began[name]);
    const recording = { kind: sheet.job.kind.name, parent: this.#parent, correcting, typed: Object.fromEntries(changed), reason };
    const worked = await app.attempt(async () => {
      const saving = await measuring.saveRecord(recording);
      if (saving.state === "queried") return (this.queries = saving.queries);
      this.last = { id: saving.id, isRemoved: false };
      if (!sheet.job.opens || correcting !== null) return this.#moveOn();
      const isPlaced = (await measuring.subject(saving.id)).is_placed;
      const position = isPlaced ? [{ screen: "position", visit: saving.id } as const] : [];
      this.draft = undefined;
      app.back({ screen: "subject", id: saving.id }, ...position);
    });
    if (worked && !this.queries) return;
    this.#turns.dropWaiting();
    this.isSelected = true;
    const atFault = sheet.job.kind.columns.find(({ name }) => name === (app.refusal as { column?: string })?.column);
    if (atFault?.holds.type === "number") this.draft = { ...draft, field: atFault.name };
  }

  async #moveOn(): Promise<void> {
    if (this.#opening.correcting === undefined) return this.#resume();
    this.draft = undefined;
    app.back();
  }

  async #read(): Promise<Worksheet> {
    return (this.sheet = await measuring.worksheet(this.#opening.kind, this.#parent));
  }

  async #kept(isCorrection: boolean): Promise<Draft | undefined> {
    const kept = await recall<Partial<Draft>>(this.#memo(isCorrection), {});
    return kept.typed && (kept as Draft);
  }

  async #open(): Promise<void> {
    const [{ rows }, kept] = [await this.#read(), await this.#kept(true)];
    const row = rows.find(({ record }) => record.id === (this.#opening.correcting ?? kept?.correcting));
    if (!row) return this.#resume();
    this.draft = kept?.correcting === row.record.id ? kept : this.#begin(row.record.values, row.record.id);
  }

  /** Turns to the next new record, or to the one that was being typed. */
  async #resume(): Promise<void> {
    const [{ suggested }, kept] = [await this.#read(), await this.#kept(false)];
    const given = Object.entries(this.#opening.given ?? {}).filter(([, text]) => text);
    const isThisOne = kept && given.every(([name, text]) => kept.began[name] === text);
    this.isSelected = false;
    this.draft = isThisOne ? kept : this.#begin({ ...suggested, ...Object.fromEntries(given) }, null);
  }
}

function hasChanged({ typed, began }: Draft): boolean {
  return Object.keys(typed).some((name) => typed[name] !== began[name]);
}
