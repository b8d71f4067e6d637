// A project's map job as it is being filled in, and what its files hold.
import { SvelteMap } from "svelte/reactivity";
import type { MapContents, MapFileNote, MapJob } from "../../bindings/console";
import { get, type Refused, refused, send } from "../api";

const SAVED_AFTER_MS = 800;

export type Inspection = { contents: MapContents; refusal?: undefined } | { contents?: undefined; refusal: Refused };

export class Draft {
  job: MapJob;
  /** Why the latest changes are not saved. */
  unsaved: Refused | null = $state.raw(null);
  readonly inspections = new SvelteMap<string, Inspection>();
  #saved: string;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #saving = Promise.resolve();
  #inspecting = Promise.resolve();

  constructor(
    readonly route: string,
    job: MapJob,
  ) {
    this.job = $state(job);
    this.#saved = JSON.stringify(job);
  }

  /** Takes the job that central has. */
  replace(job: MapJob): void {
    this.job = job;
    this.#saved = JSON.stringify(job);
  }

  /** To be called in an effect, which then follows every change. */
  saveSoon(): void {
    clearTimeout(this.#timer);
    if (JSON.stringify(this.job) !== this.#saved) this.#timer = setTimeout(() => void this.save(), SAVED_AFTER_MS);
  }

  /** One after another, so that an older draft never lands last. */
  save(): Promise<void> {
    clearTimeout(this.#timer);
    return (this.#saving = this.#saving.then(async () => {
      const text = JSON.stringify(this.job);
      try {
        if (text !== this.#saved) await send("PUT", this.route, this.job);
        [this.#saved, this.unsaved] = [text, null];
      } catch (error) {
        this.unsaved = refused(error);
      }
    }));
  }

  note(file: string): MapFileNote {
    return this.job.files.find((note) => note.file === file) ?? {};
  }

  /** Keeps what the owner says of a file, and looks into it again. */
  answer(file: string, { system, layer, swap_axes }: MapFileNote): void {
    const note = { file, system: system?.trim() || undefined, layer: layer?.trim() || undefined, swap_axes: swap_axes || undefined };
    const others = this.job.files.filter((other) => other.file !== file);
    this.job.files = note.system || note.layer || note.swap_axes ? [...others, note] : others;
    this.inspections.delete(file);
    this.inspect([file]);
  }

  /** One at a time, so that a run never waits behind them all. */
  inspect(files: string[]): void {
    for (const name of files) {
      this.#inspecting = this.#inspecting.then(async () => {
        if (this.inspections.has(name)) return;
        const asked = JSON.stringify(this.note(name));
        const { system, layer, swap_axes } = this.note(name);
        const found = await get<MapContents>(`${this.route}/source`, { name, system, layer, swap_axes }).then(
          (contents) => ({ contents }),
          (error) => ({ refusal: refused(error) }),
        );
        if (asked === JSON.stringify(this.note(name))) this.inspections.set(name, found);
      });
    }
  }

  /** The values of the classified maps that no class has yet. */
  get unlistedValues(): number[] {
    const values = this.job.maps.flatMap(({ file }) => {
      const contents = this.inspections.get(file ?? "")?.contents;
      return contents?.holds === "raster" ? contents.values : [];
    });
    const isNew = (value: number, at: number): boolean => values.indexOf(value) === at && !this.job.classes.some((it) => it.value === value);
    return values.filter(isNew).sort((a, b) => a - b);
  }
}
