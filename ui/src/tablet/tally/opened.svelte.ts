import { onDestroy, tick } from "svelte";
import { app } from "../app.svelte";
import { keep, recall } from "../memo";

/** The sheet that lies over the tally, its page, and the name of its input that was typed into last. */
export interface Opened {
  sheet?: "species" | "status" | "tag" | "stems";
  page?: "tape" | "clinometer" | "fork" | "photos";
  input?: string;
}

/** What is open, kept for after a kill. Call it as a component starts; `isShown` tells when its sheets are drawn. */
export function keptOpen(visit: string, isShown: () => boolean): Opened {
  const memo = `tally/${visit}/opened`;
  const opened = $state<Opened>({});
  let isRecalled = $state(false);
  let toFocus: string | undefined;

  void app.report(
    recall<Opened>(memo, {}).then((kept) => {
      toFocus = Object.assign(opened, kept).input;
      isRecalled = true;
    }),
  );
  $effect(() => {
    if (isRecalled) void app.report(keep(memo, opened.sheet ? $state.snapshot(opened) : null));
  });
  const shown = $derived(isRecalled && isShown());
  $effect(() => {
    if (shown) void tick().then(() => [...document.querySelectorAll("input")].find(({ name }) => name === toFocus)?.focus());
  });
  onDestroy(() => void app.report(keep(memo, null)));
  return opened;
}
