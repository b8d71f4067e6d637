import type { EquationFit } from "../../bindings/console";

/** A fit's lines for project.toml, as values. Each is a number or a quoted formula, which JSON spells alike. */
export function settingsOf({ settings }: EquationFit): Record<string, string | number> {
  return Object.fromEntries([...settings.matchAll(/^(\w+) = (.+)$/gm)].map(([, key, value = ""]) => [key, JSON.parse(value)]));
}
