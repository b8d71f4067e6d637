// What the home screen is made of, in the order shown. A part takes no props, and may draw nothing.
import type { Component } from "svelte";
import Paused from "../survey/Paused.svelte";
import SurveyEntry from "../survey/SurveyEntry.svelte";
import LowRoom from "../parts/LowRoom.svelte";
import Assignments from "./Assignments.svelte";
import BeginWalk from "./BeginWalk.svelte";
import NewRecords from "./NewRecords.svelte";
import NewVisit from "./NewVisit.svelte";
import OpenMap from "./OpenMap.svelte";
import Questions from "./Questions.svelte";
import Records from "./Records.svelte";
import Visits from "./Visits.svelte";
import Walks from "./Walks.svelte";
import WrongClock from "./WrongClock.svelte";

/** What the crew should see before anything else. */
export const NOTICES: Component[] = [
  Questions,
  Paused,
  WrongClock,
  LowRoom,
];

/** The things that a crew can begin, each an `Entry`. */
export const ENTRIES: Component[] = [
  OpenMap,
  NewVisit,
  NewRecords,
  BeginWalk,
  SurveyEntry,
];

/** What is to do, and what has been done. */
export const LISTS: Component[] = [
  Assignments,
  Visits,
  Records,
  Walks,
];
