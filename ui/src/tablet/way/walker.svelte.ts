import type { PlotPosition, WalkShape } from "../../bindings/tablet";
import { app } from "../app.svelte";
import { commands } from "../commands";
import { stayAwake } from "./awake";
import { latLon, way, type LatLon } from "./commands";

const STEPS_EVERY_MS = 1000;

/** Whoever keeps a walk's points. */
export interface Keeper {
  points(): LatLon[];
  add(points: PlotPosition[]): Promise<void>;
  takeBack(): Promise<void>;
}

/** Turns a crew's movement into points. Make it while a component is being made. */
export class Walker {
  /** A walk always opens paused, since the crew may have left the line meanwhile. */
  doing = $state<"pausing" | "walking" | "marking">("pausing");
  isTooPoor = $state(false);
  shape = $state.raw<WalkShape>();
  readonly keeper: Keeper;
  /** Points that a full disk refused wait here, and are offered again. */
  #unsaved: PlotPosition[] = [];
  #last: Promise<unknown> = Promise.resolve();

  constructor(keeper: Keeper) {
    this.keeper = keeper;
    $effect(() => {
      let isCurrent = true;
      void app.report(way.walkShape(keeper.points()).then((shape) => isCurrent && (this.shape = shape)));
      return () => (isCurrent = false);
    });
    $effect(() => {
      if (this.doing !== "walking") return;
      const letSleep = stayAwake();
      const timer = setInterval(() => void app.report(this.#inTurn(() => this.#step())), STEPS_EVERY_MS);
      return () => {
        clearInterval(timer);
        letSleep();
      };
    });
  }

  start(): Promise<boolean> {
    return this.#attempt(async () => {
      // The way here is no part of the line.
      await way.steps(null);
      this.doing = "walking";
    });
  }

  /** Tells whether every point walked so far is kept. */
  pause(): Promise<boolean> {
    return this.#attempt(() => this.#halt());
  }

  beginCorner(): Promise<boolean> {
    return this.#attempt(async () => {
      await this.#halt();
      await commands.restartAverage();
      this.doing = "marking";
    });
  }

  markCorner(): Promise<boolean> {
    return this.#attempt(async () => {
      if (this.doing !== "marking") return;
      await this.keeper.add([await way.averagedPosition()]);
      this.doing = "pausing";
    });
  }

  takeBack(): Promise<boolean> {
    return this.#attempt(() => this.#halt().then(() => this.keeper.takeBack()));
  }

  async #halt(): Promise<void> {
    try {
      await this.#step();
    } finally {
      [this.doing, this.isTooPoor] = ["pausing", false];
    }
  }

  async #step(): Promise<void> {
    if (this.doing === "walking") {
      const waiting = this.#unsaved.at(-1);
      const { points, is_too_poor } = await way.steps(waiting ? latLon(waiting) : (this.keeper.points().at(-1) ?? null));
      this.#unsaved.push(...points);
      this.isTooPoor = is_too_poor ?? this.isTooPoor;
    }
    if (this.#unsaved.length === 0) return;
    await this.keeper.add(this.#unsaved);
    this.#unsaved = [];
  }

  #attempt(work: () => Promise<void>): Promise<boolean> {
    return app.attempt(() => this.#inTurn(work));
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.#last.then(work);
    this.#last = done.catch(() => undefined);
    return done;
  }
}
