// The language that the console speaks, and each area's way to its words.
import { chooseLanguage, type Language, translator, type Values } from "../shared/catalogue";

const KEPT_AS = "standbook.language";

/** An ICU message in each language. All but the English are model-translated. */
export type Message = readonly [en: string, id: string, es: string, fr: string];

export interface Wording<Key extends string> {
  (key: Key, values?: Values): string;
  messages: Record<Key, Message>;
  /** For a key that comes from central, which may be newer than these pages. */
  has(key: string): key is Key;
}

function kept(): string[] {
  return typeof document === "undefined" ? [] : [localStorage.getItem(KEPT_AS) ?? "", ...navigator.languages];
}

let spoken: Language = $state(chooseLanguage(kept()));

export function language(): Language {
  return spoken;
}

export function speak(chosen: Language): void {
  spoken = chosen;
  localStorage.setItem(KEPT_AS, chosen);
}

/** Gives the function that words an area's messages in the current language. */
export function wording<Key extends string>(messages: Record<Key, Message>): Wording<Key> {
  const all = Object.entries<Message>(messages);
  const column = (index: 0 | 1 | 2 | 3): Record<Key, string> =>
    Object.fromEntries(all.map(([key, message]) => [key, message[index]])) as Record<Key, string>;
  const t = translator({ en: column(0), id: column(1), es: column(2), fr: column(3) }, language);
  return Object.assign(t, { messages, has: (key: string): key is Key => Object.hasOwn(messages, key) });
}
