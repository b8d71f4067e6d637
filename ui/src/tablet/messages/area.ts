import type { Language } from "../../shared/catalogue";

type Area<Key extends string> = { en: Record<Key, string> } & Record<
  Exclude<Language, "en">,
  Record<NoInfer<Key>, string>
>;

/** One area's ICU messages. English is the source; the others are model-translated, and compile only with all its keys. */
export function area<Key extends string>(messages: Area<Key>): Area<Key> {
  return messages;
}
