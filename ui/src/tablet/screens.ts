// Every screen, under the name that `app.go` takes. The way to a screen is kept on disk for after a kill, so a name and
// what it is given are plain JSON, hold nothing personal, and stay as they were released.
import type { Component } from "svelte";
import type { AssignedPlot, ProjectLists } from "../bindings/tablet";
import Home from "./home/Home.svelte";
import Join from "./screens/Join.svelte";
import Position from "./screens/Position.svelte";
import Settings from "./screens/Settings.svelte";
import Visit from "./screens/Visit.svelte";
import VisitForm from "./screens/VisitForm.svelte";
import InterviewScreen from "./survey/InterviewScreen.svelte";
import NewInterviewScreen from "./survey/NewInterviewScreen.svelte";
import SurveyScreen from "./survey/SurveyScreen.svelte";
import Tally from "./tally/Tally.svelte";
import MapScreen from "./way/MapScreen.svelte";
import Navigate from "./way/Navigate.svelte";
import NewWalk from "./way/NewWalk.svelte";
import WalkScreen from "./way/WalkScreen.svelte";
import OtherRecords from "./worksheets/OtherRecords.svelte";
import Subject from "./worksheets/Subject.svelte";
import Worksheet from "./worksheets/Worksheet.svelte";

type Given<Props> = Omit<Props, "project">;
type Shown = { View: Component<object>; props: object };

/** A screen is handed the project, and what its place holds as it stands or as `props` turns it. */
function screen<Props extends object, Held = Given<Props>>(View: Component<Props>, props?: (held: Held) => Given<Props>) {
  return (held: Held): Shown => ({ View: View as Component<object>, props: props?.(held) ?? (held as object) });
}

const ofVisit = ({ visit }: { visit: string }): { id: string } => ({ id: visit });

const SCREENS = {
  "correct-visit": screen(VisitForm, ofVisit),
  home: screen(Home),
  interview: screen(InterviewScreen),
  join: screen(Join),
  map: screen(MapScreen),
  navigate: screen(Navigate),
  "new-interview": screen(NewInterviewScreen),
  "new-visit": screen(VisitForm, ({ assigned }: { assigned?: AssignedPlot }) => ({ assigned })),
  "new-walk": screen(NewWalk),
  "other-records": screen(OtherRecords),
  position: screen(Position, ofVisit),
  settings: screen(Settings),
  survey: screen(SurveyScreen),
  subject: screen(Subject),
  tally: screen(Tally, ofVisit),
  visit: screen(Visit, ofVisit),
  walk: screen(WalkScreen),
  worksheet: screen(Worksheet),
};

type Name = keyof typeof SCREENS;
type Held<Screen> = Screen extends (held: infer Held) => Shown ? (string extends keyof Held ? unknown : Held) : never;

/** A screen, and what it shows. */
export type Place = { [Screen in Name]: { screen: Screen } & Held<(typeof SCREENS)[Screen]> }[Name];

/** The home screen stands in for one that this release does not have. */
export function show({ screen: name, ...held }: Place, project: ProjectLists): Shown {
  const { View, props } = ((SCREENS[name] ?? SCREENS.home) as (held: object) => Shown)(held);
  return { View, props: { ...props, project } };
}
