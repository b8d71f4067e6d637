import type * as Rust from "../bindings/tablet";
import { inTurn } from "./commands";

type Id = Rust.RecordId;

/** The shell's commands for measuring. Each rejects with a `Refusal`. */
export const measuring = {
  plannedVisit: (entry: Rust.VisitEntry) => inTurn<Rust.VisitEntry>("planned_visit", { entry }),
  quickTally: (visit: Id, listed: number) => inTurn<Rust.Tally>("quick_tally", { visit, listed }),
  hint: (visit: Id, entry: Rust.StemEntry) => inTurn<Rust.StemHint>("hint", { visit, entry }),
  saveStem: (visit: Id, { entry, correcting }: Rust.StemDraft, reason: string) =>
    inTurn<Rust.Saving>("save_stem", { visit, correcting, entry, reason }),
  closing: (visit: Id) => inTurn<Rust.Closing>("closing", { visit }),
  completeVisit: (visit: Id, note: string, reason: string) => inTurn<null>("complete_visit", { visit, note, reason }),

  jobs: (parent: Id | null) => inTurn<Rust.Job[]>("jobs", { parent }),
  subject: (id: Id) => inTurn<Rust.Subject>("subject", { id }),
  worksheet: (kind: string, parent: Id | null) => inTurn<Rust.Worksheet>("worksheet", { kind, parent }),
  saveRecord: (recording: Rust.Recording) => inTurn<Rust.Saving>("save_record", { recording }),
  removeRecord: (id: Id) => inTurn<null>("remove_record", { id }),
  restoreRecord: (id: Id) => inTurn<null>("restore_record", { id }),

  photos: (record: Id) => inTurn<Rust.Photo[]>("photos", { record }),
  addPhoto: (record: Id, picture: string, caption: string) =>
    inTurn<Rust.Photo>("add_photo", { record, picture, caption }),
  picture: (photo: Id) => inTurn<ArrayBuffer | number[]>("picture", { photo }),
  removePhoto: (photo: Id) => inTurn<null>("remove_photo", { photo }),
  freeMb: () => inTurn<number | null>("free_mb"),
};
