import { invoke } from "@tauri-apps/api/core";
import type * as Rust from "../../bindings/tablet";
import { inTurn } from "../commands";

type Id = Rust.RecordId;

/** Latitude, then longitude. */
export type LatLon = [number, number];

/** Android's web view gets bytes as a list of numbers. */
async function bytes(command: string, input: Record<string, unknown>): Promise<ArrayBuffer> {
  const answer = await invoke<ArrayBuffer | number[]>(command, input);
  return Array.isArray(answer) ? Uint8Array.from(answer).buffer : answer;
}

/** The commands of src-tauri/src/way.rs. Those that no write depends on do not wait their turn. */
export const way = {
  findQrCode: (width: number, grey: string) => invoke<string | null>("find_qr_code", { width, grey }),
  errands: () => inTurn<Rust.Errand[]>("errands"),
  here: () => invoke<Rust.Here | null>("here"),
  legs: (from: LatLon, to: (LatLon | null)[]) => invoke<(Rust.Leg | null)[]>("legs", { from, to }),
  placing: (record: Id) => inTurn<Rust.Placing>("placing", { record }),
  positionDoubts: (record: Id, typed: [string, string] | null) =>
    inTurn<Rust.PositionDoubt[]>("position_doubts", { record, typed }),

  fieldMap: () => inTurn<Rust.FieldMap>("field_map"),
  maps: () => invoke<[name: string, file: string][]>("maps"),
  mapMetadata: (file: string) => invoke<Partial<Record<string, string>>>("map_metadata", { file }),
  mapTile: (file: string, z: number, x: number, y: number) => bytes("map_tile", { file, z, x, y }),
  mapBytes: (file: string, offset: number, length: number) => bytes("map_bytes", { file, offset, length }),

  walks: () => inTurn<Rust.Walk[]>("walks"),
  beginWalk: (name: string, along: Rust.Along, note: string) => inTurn<Id>("begin_walk", { name, along, note }),
  walkPoints: (walk: Id) => inTurn<Rust.PlotPosition[]>("walk_points", { walk }),
  steps: (last: LatLon | null) => inTurn<Rust.WalkSteps>("steps", { last }),
  averagedPosition: () => inTurn<Rust.PlotPosition>("averaged_position"),
  walkShape: (points: LatLon[]) => invoke<Rust.WalkShape>("walk_shape", { points }),
  extendWalk: (walk: Id, points: Rust.PlotPosition[]) => inTurn<null>("extend_walk", { walk, points }),
  shortenWalk: (walk: Id) => inTurn<null>("shorten_walk", { walk }),
  finishWalk: (walk: Id) => inTurn<null>("finish_walk", { walk }),
  reopenWalk: (walk: Id) => inTurn<null>("reopen_walk", { walk }),
};

/** Android's own dialogs for a bundle. Each gives `null` when the crew backs out. */
export const dialogs = {
  exist: () => invoke<boolean>("has_dialogs"),
  shareBundle: (withPhotos: boolean) => invoke<null>("share_bundle", { withPhotos }),
  saveBundle: (withPhotos: boolean) => invoke<string | null>("save_bundle", { withPhotos }),
  pickBundle: () => invoke<Rust.Taken | null>("pick_bundle"),
};

export function latLon({ latitude, longitude }: { latitude: number; longitude: number }): LatLon {
  return [latitude, longitude];
}
