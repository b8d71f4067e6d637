// A project's settings as nested values, which a form reads and changes by their paths.
import type { DeclaredSetting, SettingChange } from "../../bindings/console";

export type Settings = Record<string, unknown>;

export const pathOf = (setting: DeclaredSetting): string[] => setting.column.name.split(".");

function isHeading(value: unknown): value is Settings {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function valueAt(settings: unknown, path: string[]): unknown {
  const under = (held: unknown, key: string): unknown => (isHeading(held) && Object.hasOwn(held, key) ? held[key] : undefined);
  return path.reduce(under, settings);
}

export function labelsAt(settings: Settings, path: string[]): string[] {
  const heading = valueAt(settings, path);
  return isHeading(heading) ? Object.keys(heading) : [];
}

/** A copy with one value changed, or with `undefined` removed. */
export function withValue(settings: unknown, [key = "", ...rest]: string[], value: unknown): Settings {
  const { [key]: held, ...others } = isHeading(settings) ? settings : {};
  const changed = rest.length > 0 ? withValue(held, rest, value) : value;
  return changed === undefined ? others : { ...(isHeading(settings) && settings), [key]: changed };
}

/** Each value that differs. A list counts as one value. */
export function changesBetween(was: unknown, now: unknown, path: string[] = []): SettingChange[] {
  if (!isHeading(was) && !isHeading(now)) return JSON.stringify(was) === JSON.stringify(now) ? [] : [{ path, value: now ?? null }];
  const keys = new Set([was, now].filter(isHeading).flatMap(Object.keys));
  return [...keys].flatMap((key) => changesBetween(valueAt(was, [key]), valueAt(now, [key]), [...path, key]));
}

export function withChanges(settings: Settings, changes: SettingChange[]): Settings {
  return changes.reduce((all, { path, value }) => withValue(all, path, value ?? undefined), settings);
}
