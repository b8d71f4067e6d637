import { IntlMessageFormat } from "intl-messageformat";
import { expect, test } from "vitest";
import { messages } from ".";
import * as areas from "./areas";

const LITERAL = 0;

function placeholders(text, language) {
  const parts = new IntlMessageFormat(text, language, {}, { ignoreTag: true }).getAst();
  return parts
    .filter((part) => part.type !== LITERAL)
    .map((part) => part.value)
    .sort();
}

test.each(["id", "es", "fr"])("every %s message has the placeholders of its English", (language) => {
  for (const [key, english] of Object.entries(messages.en)) {
    expect(placeholders(messages[language][key], language), key).toEqual(placeholders(english, "en"));
  }
});

test("no two areas have a message of one name", () => {
  const keys = Object.values(areas).flatMap(({ en }) => Object.keys(en));
  expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
});
