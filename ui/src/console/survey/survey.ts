// What the parts of the Survey page have in common.
import type { Questionnaire } from "../../bindings/console";
import { type Query, upload } from "../api";
import { language } from "../language.svelte";

export type Files = [File, ...File[]];

/** Sends files as one body, with a list that tells central where each ends. */
export function uploadAll<T>(route: string, files: Files, query: Query): Promise<T> {
  const list = files.map(({ size, name }) => `${size} ${name}`).join("\n");
  return upload(route, new File(files, files[0].name), { ...query, files: list });
}

export function titleOf({ titles, id }: Questionnaire): string {
  return titles[language()] ?? id;
}
