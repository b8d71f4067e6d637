import { innerHeight, innerWidth } from "svelte/reactivity/window";

/** The window's shape. WebKitGTK does not always apply an `orientation` media query again after a turn. */
export const room = {
  get isLandscape(): boolean {
    return (innerWidth.current ?? 0) > (innerHeight.current ?? 0);
  },
  /** Whether a list fits beside a keypad. */
  get isRoomy(): boolean {
    const sides = [innerWidth.current ?? 0, innerHeight.current ?? 0];
    return Math.min(...sides) >= 560 && Math.max(...sides) >= 880;
  },
};

/** A tapped button does not keep the focus: the Enter that ends a caliper's reading would press it again. */
export function keepFocusAway(area: HTMLElement): void {
  area.addEventListener("mousedown", (event) => event.preventDefault());
}
