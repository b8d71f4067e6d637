import { IntlMessageFormat } from "intl-messageformat";
import { expect, test } from "vitest";

const LITERAL = 0;
const areas = Object.entries(import.meta.glob(["./*.ts", "!./*.test.ts"], { eager: true }));

function placeholders(text) {
  const parts = new IntlMessageFormat(text, "en", {}, { ignoreTag: true }).getAst();
  return [...new Set(parts.filter((part) => part.type !== LITERAL).map((part) => part.value))].sort();
}

test.each(areas)("every translation in %s has the placeholders of its English", (_, area) => {
  const messages = Object.values(area).flatMap((exported) => Object.entries(exported.messages ?? {}));
  expect(messages.length).toBeGreaterThan(0);
  for (const [key, [english, ...translations]] of messages) {
    expect(translations.map(placeholders), key).toEqual(Array(3).fill(placeholders(english)));
  }
});
