import type { StemDraft, StemField } from "../../bindings/tablet";

/** The typed fields of a stem, in their order on the screen. */
export const FIELDS: readonly StemField[] = ["tag", "dbh_cm", "height_m"];

/** Past any real tag or measurement; it stops a key that is held down in a backpack. */
const LONGEST = 40;

/** A stem being typed. When a field has just been entered its text is selected, and the first key replaces it. */
export interface Typing {
  draft: StemDraft;
  isSelected: boolean;
}

export function enter({ draft }: Typing, field: StemField): Typing {
  return { draft: { ...draft, field }, isSelected: true };
}

export function write({ draft }: Typing, field: StemField, text: string): Typing {
  const has_own_tag = draft.has_own_tag || field === "tag";
  // A typed height takes the place of a sighted one.
  const unsighted = field === "height_m" && { sighted_top: "", sighted_base: "" };
  return { draft: { ...draft, has_own_tag, entry: { ...draft.entry, ...unsighted, [field]: text } }, isSelected: false };
}

/**
 * Takes a key of the keypad, a keyboard or a caliper, named as in `KeyboardEvent.key`.
 * Every character is kept, so that "234mm" is refused and not saved as 234 cm.
 */
export function press(typing: Typing, key: string): Typing {
  const { field, entry } = typing.draft;
  const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (step) return enter(typing, FIELDS[FIELDS.indexOf(field) + step] ?? field);
  const kept = typing.isSelected ? [] : [...entry[field]];
  if (key === "Backspace") return write(typing, field, kept.slice(0, -1).join(""));
  return kept.length < LONGEST ? write(typing, field, kept.join("") + key) : typing;
}

/** Whether `press` has a use for a keyboard's key. */
export function isTypingKey(key: string): boolean {
  return [...key].length === 1 || ["Backspace", "ArrowLeft", "ArrowRight"].includes(key);
}
