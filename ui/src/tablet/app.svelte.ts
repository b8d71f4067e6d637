import type { DeviceStatus, ProjectLists } from "../bindings/tablet";
import { chooseLanguage, type Language } from "../shared/catalogue";
import { commands } from "./commands";
import { keep, recall } from "./memo";
import type { Place } from "./screens";
import type { CaliperUnit } from "./way/caliper";

export type { Place };

const DELIVERY_EVERY_MS = 1000;

/** What all screens share: where the crew is, its language, the project, and what central has. */
class App {
  language = $state<Language>(chooseLanguage(navigator.languages));
  caliper = $state<CaliperUnit | "none">("none");
  /** `undefined` until the store has been read, and `null` on a tablet that has not joined. */
  project = $state.raw<ProjectLists | null>();
  delivery = $state.raw<DeviceStatus>();
  /** Goes up when a sync may have changed what a screen shows. */
  syncs = $state(0);
  /** The refusal of the last thing tried, until the next one or the next screen. */
  refusal = $state.raw<unknown>();
  /** The screens that lead back to the home screen, the present one last. */
  #trail = $state.raw<Place[]>([]);

  get place(): Place {
    return this.#trail.at(-1) ?? { screen: "home" };
  }

  /** Reopens where the crew left off. */
  async start(): Promise<void> {
    const kept = await recall("screen", { language: this.language, trail: this.#trail });
    this.language = chooseLanguage([kept.language]);
    this.#trail = kept.trail;
    this.caliper = (await recall("caliper", { unit: this.caliper })).unit;
    this.project = await commands.project();
    void this.#followDelivery();
  }

  /** Goes on to a screen. */
  go(place: Place): void {
    this.#follow([...this.#trail, place]);
  }

  /** Leaves the present screen for the one before it, and from there goes on to any that are given. */
  back(...onward: Place[]): void {
    this.#follow([...this.#trail.slice(0, -1), ...onward]);
  }

  speak(language: Language): void {
    this.language = language;
    this.#follow(this.#trail);
  }

  /** The choice shows only once it is kept, since forgetting millimetres would make every stem ten times thicker. */
  useCaliper(unit: CaliperUnit | "none"): void {
    void this.attempt(() => keep("caliper", { unit }).then(() => (this.caliper = unit)));
  }

  /** Does something that the crew asked for, and tells whether it worked. If not, the screen says why. */
  async attempt(action: () => Promise<unknown>): Promise<boolean> {
    this.refusal = undefined;
    const worked = await this.report(action());
    if (!worked) navigator.vibrate?.([150, 80, 150]);
    else if (this.project) await this.report(this.#readDelivery());
    return worked;
  }

  /** Shows the failure of something done in the background, and leaves an earlier refusal in view otherwise. */
  async report(work: Promise<unknown>): Promise<boolean> {
    try {
      await work;
      return true;
    } catch (refusal) {
      this.refusal = refusal;
      return false;
    }
  }

  #follow(trail: Place[]): void {
    this.refusal = undefined;
    this.#trail = trail;
    void this.report(keep("screen", { language: this.language, trail }));
  }

  async #readDelivery(): Promise<void> {
    const before = this.delivery;
    this.delivery = await commands.status();
    if (before && (before.last_sync !== this.delivery.last_sync || before.confirmed !== this.delivery.confirmed)) {
      this.project = await commands.project();
      this.syncs += 1;
    }
  }

  async #followDelivery(): Promise<void> {
    if (this.project) await this.report(this.#readDelivery());
    setTimeout(() => void this.#followDelivery(), DELIVERY_EVERY_MS);
  }
}

export const app = new App();
