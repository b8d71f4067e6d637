// The screens that crews carry, and what makes a layout unfit for them.
export const SIZES = [
  [360, 640],
  [640, 360],
  [800, 1280],
  [1280, 800],
];

/** Runs in the page: whatever a gloved crew could not hit or read. */
export function faultsOfLayout() {
  const name = (element) => element.getAttribute("aria-label") ?? (element.name || element.textContent.trim());
  const faults = [];
  for (const target of document.querySelectorAll("button, input:not([hidden])")) {
    const { width, height, left, right } = target.getBoundingClientRect();
    if (width < 55.9 || height < 55.9) faults.push(`${name(target)} is ${width} by ${height}`);
    if (left < 0 || right > innerWidth + 0.5) faults.push(`${name(target)} is off the screen`);
    if (target.matches("button") && target.scrollWidth > target.clientWidth + 1) faults.push(`${name(target)} spills`);
  }
  for (const dial of document.querySelectorAll("#bearing svg")) {
    if (dial.getBoundingClientRect().right > dial.nextElementSibling.getBoundingClientRect().left) faults.push("the arrow hides its figures");
  }
  const main = document.querySelector("main");
  if (main.scrollWidth > main.clientWidth) faults.push("the screen scrolls sideways");
  if (document.querySelector(".keypad") && main.scrollHeight > main.clientHeight) faults.push("the keypad scrolls");
  return faults;
}

/** Photographs the present screen at each size, and gives its faults. The window is left at the last. */
export async function inspect(window, screen, sizes = SIZES) {
  const faults = [];
  for (const [width, height] of sizes) {
    await window.resize(width, height);
    await window.photograph(`${screen}-${width}x${height}`);
    faults.push(...(await window.run(faultsOfLayout)).map((fault) => `${screen} at ${width}x${height}: ${fault}`));
  }
  return faults;
}
