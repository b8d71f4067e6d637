import { invoke } from "@tauri-apps/api/core";
import type * as Rust from "../bindings/tablet";

let last: Promise<unknown> = Promise.resolve();

/** Runs a command once those before it have ended, so that a draft never lands after the save that clears it. */
export function inTurn<T>(command: string, input: Record<string, unknown> = {}): Promise<T> {
  const result = last.then(() => invoke<T>(command, input));
  last = result.catch(() => undefined);
  return result;
}

/** Waits until no command is under way, not even one that another's answer has led to. It gives up after ten rounds. */
export async function untilAnswered(): Promise<void> {
  for (let round = 0, awaited; round < 10 && awaited !== last; round++) {
    await (awaited = last);
    await new Promise((drawn) => setTimeout(drawn));
  }
}

type Id = Rust.RecordId;

/** The shell's commands. Each rejects with a `Refusal`. */
export const commands = {
  join: (code: string) => inTurn<null>("join", { code }),
  project: () => inTurn<Rust.ProjectLists | null>("project"),
  status: () => inTurn<Rust.DeviceStatus>("status"),
  syncNow: () => inTurn<null>("sync_now"),
  setMetered: (metered: boolean) => inTurn<null>("set_metered", { metered }),
  drives: () => inTurn<Rust.Drive[]>("drives"),
  writeBundle: (drive: string, withPhotos: boolean) => inTurn<string>("write_bundle", { drive, withPhotos }),
  takeBundle: (drive: string, name: string) => inTurn<Rust.Taken>("take_bundle", { drive, name }),
  chooseBackupFolder: (folder: string) => inTurn<null>("choose_backup_folder", { folder }),
  chooseRelay: (address: string) => inTurn<null>("choose_relay", { address }),
  memo: (name: string) => inTurn<string | null>("memo", { name }),
  keepMemo: (name: string, text: string | null) => inTurn<null>("keep_memo", { name, text }),

  visits: () => inTurn<Rust.Visit[]>("visits"),
  openVisit: (entry: Rust.VisitEntry) => inTurn<Rust.Visit>("open_visit", { entry }),
  correctVisit: (visit: Id, entry: Rust.VisitEntry) => inTurn<Rust.Visit>("correct_visit", { visit, entry }),
  setProgress: (visit: Id, progress: Rust.Progress, note: string) =>
    inTurn<null>("set_progress", { visit, progress, note }),

  receivers: () => inTurn<Rust.Receivers>("receivers"),
  chooseReceiver: (choice: Rust.ReceiverChoice) => inTurn<null>("choose_receiver", { choice }),
  reception: () => inTurn<Rust.Reception>("reception"),
  restartAverage: () => inTurn<null>("restart_average"),
  takePosition: (visit: Id) => inTurn<null>("take_position", { visit }),
  typePosition: (visit: Id, latitude: string, longitude: string) =>
    inTurn<null>("type_position", { visit, latitude, longitude }),

  tally: (visit: Id, listed: number) => inTurn<Rust.Tally>("tally", { visit, listed }),
  findSpecies: (query: string) => inTurn<Rust.SpeciesFound[]>("find_species", { query }),
  keepDraft: (visit: Id, draft: Rust.StemDraft) => inTurn<null>("keep_draft", { visit, draft }),
  beginCorrection: (visit: Id, stem: Id) => inTurn<null>("begin_correction", { visit, stem }),
  cancelCorrection: (visit: Id) => inTurn<null>("cancel_correction", { visit }),
  removeStem: (visit: Id, stem: Id) => inTurn<null>("remove_stem", { visit, stem }),
  undo: (visit: Id) => inTurn<null>("undo", { visit }),
};
