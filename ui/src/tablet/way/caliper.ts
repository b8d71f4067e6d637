// A caliper that types like a keyboard. Its reading is taken whole, turned into centimetres, and typed again.

export type CaliperUnit = "cm" | "mm";

/** A caliper that ends a reading with no key has ended it after this long. */
const SILENCE_MS = 1000;
/** A caliper presses the keys of a US keyboard, whatever layout the tablet is set to. */
const KEYS: Partial<Record<string, string>> = { Period: ".", NumpadDecimal: ".", Comma: ",", KeyM: "m", KeyC: "c" };
const BOX = ':is([data-field="dbh_cm"], [data-field="girth_cm"], [data-caliper])[aria-current="true"]';

/**
 * A reading in centimetres, or with a question mark if it is not one, so that it is refused.
 * It always has a decimal point: two halves of a reading that a pause has split then make no number.
 */
export function centimetres(reading: string, unit: CaliperUnit): string {
  const [, digits, ownUnit] = /^\+?\s*(\d{1,6}(?:[.,]\d{1,3})?)\s*(mm|cm)?$/i.exec(reading.trim()) ?? [];
  if (!digits) return `${reading}?`;
  const exponent = (ownUnit?.toLowerCase() ?? unit) === "mm" ? -1 : 0;
  const value = Number(`${digits.replace(",", ".")}e${exponent}`);
  return Number.isInteger(value) ? value.toFixed(1) : String(value);
}

function characterOf({ code, key }: KeyboardEvent): string | undefined {
  return /^(?:Digit|Numpad)(\d)$/.exec(code)?.[1] ?? KEYS[code] ?? ([...key].length === 1 ? key : undefined);
}

function diameterBox(): Element | null {
  if (document.activeElement?.matches("input")) return document.activeElement.closest("[data-caliper]");
  return (document.querySelector("dialog[open]") ?? document).querySelector(BOX);
}

function hand(box: Element, text: string, isEnded: boolean): void {
  if (box instanceof HTMLInputElement) {
    box.value = text;
    box.dispatchEvent(new Event("input", { bubbles: true }));
  } else {
    for (const key of [...text, ...(isEnded ? ["Enter"] : [])]) {
      document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }));
    }
  }
}

/**
 * Takes the keys that go to a diameter for a caliper's, until the result is called.
 * A reading that comes while a girth is wanted goes to `ongirth`, since it would make the stem a third as thick.
 */
export function listenToCaliper(unit: CaliperUnit, ongirth: () => void): () => void {
  let reading = "";
  let timer: ReturnType<typeof setTimeout> | undefined;

  function end(box: Element, isEnded: boolean): void {
    const whole = reading;
    reading = "";
    if (box.matches('[data-field="girth_cm"]')) ongirth();
    else if (box === diameterBox()) hand(box, centimetres(whole, unit), isEnded);
  }

  function hear(event: KeyboardEvent): void {
    const box = diameterBox();
    // An on-screen keyboard's keys have no code.
    if (!box || !event.isTrusted || !event.code || event.ctrlKey || event.altKey || event.metaKey) return;
    const character = characterOf(event);
    const isEnd = event.key === "Enter" || event.key === "Tab";
    if (reading ? !isEnd && !character : !/[\d+.,-]/.test(character ?? "")) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    clearTimeout(timer);
    if (isEnd) return end(box, true);
    reading += character;
    timer = setTimeout(() => end(box, false), SILENCE_MS);
  }

  window.addEventListener("keydown", hear, { capture: true });
  return () => {
    clearTimeout(timer);
    window.removeEventListener("keydown", hear, { capture: true });
  };
}
