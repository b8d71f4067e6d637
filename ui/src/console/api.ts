// Central's routes, as functions.
import type {
  Assigned,
  ChosenPlan,
  Credentials,
  DeviceSummary,
  Faults,
  Overview,
  OwnProject,
  PlotPage,
  Problem,
  Session,
} from "../bindings/console";
import { t } from "./messages/common";

const SAVED_WITHIN_MS = 60_000;

/** A route's parameters. One that is null or undefined is left out. */
export type Query = Record<string, string | number | boolean | null | undefined>;

/** Central said no, or did not answer. The message is for people. */
export class Refused extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly faults?: Faults,
  ) {
    const key = `problem.${code}`;
    super(t.has(key) ? t(key) : message);
  }
}

export function refused(error: unknown): Refused {
  return error instanceof Refused ? error : new Refused("failed", error instanceof Error ? error.message : `${error}`);
}

let csrfToken = "";

/** From now on, changes are sent with this session's token. */
export function useSession(session: Session): void {
  csrfToken = session.csrf_token;
}

export function urlOf(route: string, query: Query = {}): string {
  const given = Object.entries(query).flatMap(([key, value]) => (value === null || value === undefined ? [] : [[key, `${value}`]]));
  return `/api/v1/${route}${given.length > 0 ? `?${new URLSearchParams(given)}` : ""}`;
}

async function call(method: string, url: string, body?: BodyInit, type = "application/json"): Promise<Response> {
  const headers = method === "GET" ? undefined : { "content-type": type, "x-csrf-token": csrfToken };
  const response = await fetch(url, { method, headers, body }).catch(() => null);
  if (response?.ok) return response;
  // A proxy in front of central may answer with a page of its own.
  const problem: Problem = (await response?.json().catch(() => null)) ?? { code: "unreachable", message: "" };
  throw new Refused(problem.code, problem.message, problem.faults);
}

async function answer<T>(called: Promise<Response>): Promise<T> {
  const text = await (await called).text();
  return text ? JSON.parse(text) : (undefined as T);
}

export function get<T>(route: string, query?: Query): Promise<T> {
  return answer(call("GET", urlOf(route, query)));
}

export function send<T>(method: "POST" | "PUT" | "DELETE", route: string, body?: unknown): Promise<T> {
  return answer(call(method, urlOf(route), JSON.stringify(body)));
}

export function upload<T>(route: string, file: File, query?: Query): Promise<T> {
  return answer(call("POST", urlOf(route, { name: file.name, ...query }), file, "application/octet-stream"));
}

/** Saves a route's file. A plain link would save a refusal as if it were the file. */
export async function download(route: string, query?: Query): Promise<void> {
  const response = await call("GET", urlOf(route, query));
  const name = /filename="(.*)"/.exec(response.headers.get("content-disposition") ?? "")?.[1] ?? "standbook";
  save(name, await response.blob());
}

export function save(name: string, content: Blob | string): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVED_WITHIN_MS);
}

export const api = {
  signIn: (credentials: Credentials): Promise<Session> => send("POST", "sign-in", credentials),
  session: (): Promise<Session> => get("session"),
  signOut: (): Promise<void> => send("DELETE", "session"),
  projects: (): Promise<OwnProject[]> => get("projects"),
  overview: (project: string, revision: number): Promise<Overview> => get(`projects/${project}`, { revision }),
  devices: (project: string): Promise<DeviceSummary[]> => get(`projects/${project}/devices`),
  plots: (project: string, revision: number, search: string, page: number): Promise<PlotPage> =>
    get(`projects/${project}/plots`, { search, page, revision }),
  assign: (project: string, plan: ChosenPlan): Promise<Assigned> => send("POST", `projects/${project}/assignments`, plan),
};
