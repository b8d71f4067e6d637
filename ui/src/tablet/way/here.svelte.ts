import { createSubscriber } from "svelte/reactivity";
import type { Here, Leg, Reception } from "../../bindings/tablet";
import { commands } from "../commands";
import { latLon, way, type LatLon } from "./commands";

const EVERY_MS = 500;

/** Where the crew is. The receiver is asked only while a screen reads this. */
class Locator {
  #here: Here | null = null;
  #lack: Reception | undefined;
  #subscribe = createSubscriber((update) => {
    let isWanted = true;
    const read = async (): Promise<void> => {
      const here = await way.here().catch(() => null);
      const lack = here ? undefined : await commands.reception().catch(() => undefined);
      if (!isWanted) return;
      if (JSON.stringify([here, lack]) !== JSON.stringify([this.#here, this.#lack])) {
        [this.#here, this.#lack] = [here, lack];
        update();
      }
      setTimeout(() => isWanted && void read(), EVERY_MS);
    };
    void read();
    return () => {
      // A position that nobody keeps current must not greet the next screen.
      [isWanted, this.#here, this.#lack] = [false, null, undefined];
    };
  });

  /** The latest fix, unless it is stale. */
  get here(): Here | null {
    this.#subscribe();
    return this.#here;
  }

  /** Why there is none, once that is known. */
  get lack(): Reception | undefined {
    this.#subscribe();
    return this.#lack;
  }
}

export const locator = new Locator();

/** Keeps the way from the crew to each of some places current. Call it while a component is being made. */
export function legsTo(places: () => (LatLon | null)[]): { readonly now: (Leg | null)[] } {
  let found = $state.raw<{ to: (LatLon | null)[]; legs: (Leg | null)[] }>();
  const to = $derived(places());
  let asked = 0;
  $effect(() => {
    const [here, wanted, turn] = [locator.here, to, ++asked];
    if (!here) return void (found = undefined);
    void way.legs(latLon(here.fix), wanted).then((legs) => turn === asked && (found = { to: wanted, legs }));
  });
  return {
    get now() {
      return found?.to === to ? found.legs : [];
    },
  };
}
