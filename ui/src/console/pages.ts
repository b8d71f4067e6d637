// The pages of a project.
import type { Component } from "svelte";
import type { Overview } from "../bindings/console";

export interface PageProps {
  project: string;
  overview: Overview;
  /** What follows the page's name in the address. */
  path: string[];
}

/** The menu's order. A name's title and lead are in `messages/shell.ts`, and its icon in `parts/Icon.svelte`. */
export const MENU = [
  { group: "prepare", names: ["setup", "maps", "survey", "plan", "people"] },
  { group: "field", names: ["follow", "merge", "review"] },
  { group: "results", names: ["account", "uncertainty", "periods", "export"] },
] as const;

export type MenuName = (typeof MENU)[number]["names"][number];

/** A hidden page is in no menu, and draws its own heading. */
export type Page = ({ name: MenuName; hidden?: false } | { name: string; hidden: true }) & {
  page: () => Promise<{ default: Component<PageProps> }>;
};

export const PAGES: Page[] = [
  { name: "setup", page: () => import("./setup/SetupPage.svelte") },
  { name: "maps", page: () => import("./maps/MapsPage.svelte") },
  { name: "plan", page: () => import("./plan/PlanPage.svelte") },
  { name: "people", page: () => import("./people/PeoplePage.svelte") },
  { name: "follow", page: () => import("./follow/FollowPage.svelte") },
  { name: "survey", page: () => import("./survey/SurveyPage.svelte") },
  { name: "merge", page: () => import("./merge/MergePage.svelte") },
  { name: "review", page: () => import("./review/ReviewPage.svelte") },
  { name: "record", hidden: true, page: () => import("./records/RecordPage.svelte") },
  { name: "periods", page: () => import("./periods/PeriodsPage.svelte") },
  { name: "account", page: () => import("./results/AccountPage.svelte") },
  { name: "uncertainty", page: () => import("./results/UncertaintyPage.svelte") },
  { name: "export", page: () => import("./export/ExportPage.svelte") },
];
