// What the job's form asks, and for which tasks.
import type { MapJob, MapTask } from "../../bindings/console";

export type FileKind = "raster" | "layer" | "table";

/** One row of a list, or one part, of a job. */
export type Entry = Record<string, string | number | boolean | undefined>;

export type Field = { key: string; usual?: string | number; shown?: (entry: Entry, methodology: string | null) => boolean } & (
  | { asks: "number" | "whole" | "text" | "flag" | "property" }
  | { asks: "file"; kinds: FileKind[] | ((entry: Entry) => FileKind[]) }
  | { asks: "choice"; choices: string[] }
);

export interface Part {
  key: Exclude<keyof MapJob, "tasks" | "files">;
  tasks: MapTask[];
  /** The only methodology that it is for. */
  under?: string;
  fields: Field[];
}

/** In the order in which they run, each with the only methodology that it is for. */
export const TASKS: [MapTask, string?][] = [
  ["boundaries"],
  ["belt"],
  ["changes"],
  ["accuracy"],
  ["similarity"],
  ["risk"],
  ["baseline"],
  ["squares", "local-redd"],
  ["peat", "vm0004"],
  ["canals", "vm0004"],
];

const ON_MAPS: MapTask[] = ["belt", "changes", "accuracy", "similarity", "risk", "baseline", "squares", "peat"];
const OF_RISK: MapTask[] = ["risk", "baseline"];

const file = (key: string, ...kinds: FileKind[]): Field => ({ key, asks: "file", kinds });
const number = (key: string, usual?: number): Field => ({ key, asks: "number", usual });
const whole = (key: string, usual?: number): Field => ({ key, asks: "whole", usual });
const text = (key: string, usual?: string): Field => ({ key, asks: "text", usual });
const choice = (key: string, ...choices: string[]): Field => ({ key, asks: "choice", choices });
const label = (usual?: string): Field => ({ key: "label", asks: "property", usual });
const under = (only: string, field: Field): Field => ({ ...field, shown: (_, methodology) => methodology === only });

export const PARTS: Part[] = [
  {
    key: "boundaries",
    tasks: ["boundaries"],
    fields: [file("file", "layer"), label("stratum"), under("vm0004", choice("table", "strata", "peat_strata"))],
  },
  { key: "maps", tasks: ON_MAPS, fields: [file("file", "raster"), whole("year")] },
  {
    key: "classes",
    tasks: ON_MAPS,
    fields: [
      number("value"),
      choice("cover", "forest", "cropland", "settlement", "infrastructure", "non_forest", "cloud", "no_data"),
      text("stratum"),
      under("vm0006", text("degrades_to")),
      under("vm0006", number("speed_km_h")),
    ],
  },
  {
    key: "zones",
    tasks: ON_MAPS,
    fields: [
      choice("zone", "project_area", "leakage_belt", "reference_region", "location_region", "assisted_regeneration", "harvest", "excluded"),
      file("file", "layer"),
      label(),
      text("only"),
    ],
  },
  { key: "forest_strata", tasks: ["changes", "baseline"], fields: [file("file", "layer"), label()] },
  { key: "ground_points", tasks: ["accuracy"], fields: [file("file", "layer", "table"), whole("year"), label("observed")] },
  {
    key: "landscape",
    tasks: ["belt", "similarity"],
    fields: [file("roads", "layer"), file("rivers", "layer"), file("settlements", "layer"), file("elevation", "raster"), file("soil", "raster")],
  },
  {
    key: "belt",
    tasks: ["belt"],
    fields: [number("extra_hours"), number("speed_km_h"), number("road_speed_km_h"), number("river_speed_km_h")],
  },
  {
    key: "factors",
    tasks: OF_RISK,
    fields: [
      text("name"),
      choice("measure", "distance", "forest_edge", "inside", "values", "categories", "slope"),
      {
        key: "file",
        asks: "file",
        kinds: ({ measure }) => (measure === "distance" || measure === "inside" ? ["layer"] : ["raster"]),
        shown: ({ measure }) => measure !== "forest_edge",
      },
      under("vmd0007", choice("group", "landscape", "accessibility", "anthropogenic", "tenure")),
      { key: "log", asks: "flag" },
    ],
  },
  {
    key: "risk",
    tasks: OF_RISK,
    fields: [
      file("map", "raster"),
      under("vm0006", file("degradation_map", "raster")),
      whole("calibration_ends"),
      under("vmd0007", text("name", "model")),
      whole("seed", 1),
    ],
  },
  { key: "census_units", tasks: OF_RISK, under: "vmd0007", fields: [file("file", "layer"), label()] },
  {
    key: "baseline",
    tasks: ["baseline"],
    fields: [whole("last_year"), { ...number("yearly_ha"), shown: (_, methodology) => methodology !== "vm0006" }],
  },
  { key: "squares", tasks: ["squares"], fields: [number("spacing_m"), whole("seed", 1)] },
  { key: "peat", tasks: ["peat"], fields: [number("cell_m", 30), number("power", 2), whole("neighbours", 12)] },
  { key: "depth_strata", tasks: ["peat"], fields: [text("name"), number("min_depth_cm")] },
  { key: "canals", tasks: ["canals"], fields: [file("file", "layer"), whole("year"), label("name")] },
];

/** A value that is given is always shown, since it counts. */
export function isShown(field: Field, entry: Entry, methodology: string | null): boolean {
  return entry[field.key] !== undefined || (field.shown?.(entry, methodology) ?? true);
}

/** Undefined for a file that only goes with another, such as a Shapefile's `.prj`. */
export function kindOf(name: string): FileKind | undefined {
  if (/\.tiff?$/i.test(name)) return "raster";
  if (/\.(geojson|json|shp|zip|gpkg|kml|kmz|gpx)$/i.test(name)) return "layer";
  return /\.(csv|tsv|txt|xls[xm]?)$/i.test(name) ? "table" : undefined;
}

/** The year in a file's name, if it has just one. */
export function yearIn(name: string): number | undefined {
  const years = name.match(/(?<!\d)(19|20)\d\d(?!\d)/g) ?? [];
  return years.length === 1 ? Number(years[0]) : undefined;
}
