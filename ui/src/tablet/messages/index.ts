import type { Language } from "../../shared/catalogue";
import * as areas from "./areas";

/** The name of a message in any area. */
export type Key = { [Name in keyof typeof areas]: keyof (typeof areas)[Name]["en"] }[keyof typeof areas];

function gather(language: Language): Record<Key, string> {
  return Object.assign({}, ...Object.values(areas).map((messages) => messages[language]));
}

export const messages = { en: gather("en"), id: gather("id"), es: gather("es"), fr: gather("fr") };
