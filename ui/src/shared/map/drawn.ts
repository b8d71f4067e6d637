// What a map can be given to draw. Every position here is longitude first, as in GeoJSON.
import type { FeatureCollection, Geometry, Position } from "geojson";

/** West, south, east and north, in degrees. */
export type Bounds = [number, number, number, number];

/** Polygons, lines and points in one colour. A feature's own property `colour` goes before it. */
export interface Layer {
  id: string;
  data: FeatureCollection;
  /** A CSS colour, but not a variable. */
  colour: string;
  /** The opacity of polygons' insides. */
  fill?: number;
  /** The radius of points, in px. */
  radius?: number;
  /** The property that is written beside each feature. */
  label?: string;
  /** A tap goes through it to what lies beneath. */
  isPassive?: boolean;
}

/** A picture laid on the ground, under the layers. */
export interface Overlay {
  /** An address that the page's content security policy lets it fetch. */
  url: string;
  /** From the top left corner, clockwise. */
  corners: [[number, number], [number, number], [number, number], [number, number]];
  opacity?: number;
}

/** A background of Web Mercator tiles. */
export interface TileSet {
  name: string;
  /** The layers in vector tiles, or `null` for pictures. */
  vectorLayers: string[] | null;
  minZoom: number;
  maxZoom: number;
  bounds: Bounds | null;
  attribution: string;
  /** A tile, uncompressed and with `y` counted from the north, or `null` where there is none. */
  tile(z: number, x: number, y: number): Promise<ArrayBuffer | null>;
}

/** A point for each item that has a position. */
export function points<Item extends { latitude: number | null; longitude: number | null }>(
  items: Item[],
  properties: (item: Item) => Record<string, unknown> = () => ({}),
): FeatureCollection {
  const features = items.flatMap((item) => {
    if (item.latitude === null || item.longitude === null) return [];
    const geometry = { type: "Point" as const, coordinates: [item.longitude, item.latitude] };
    return [{ type: "Feature" as const, geometry, properties: properties(item) }];
  });
  return { type: "FeatureCollection", features };
}

function* positionsOf(geometry: Geometry | null): Generator<Position> {
  function* within(nested: unknown): Generator<Position> {
    if (!Array.isArray(nested)) return;
    if (typeof nested[0] === "number") yield nested;
    else for (const inner of nested) yield* within(inner);
  }
  if (geometry?.type === "GeometryCollection") for (const part of geometry.geometries) yield* positionsOf(part);
  else yield* within(geometry?.coordinates);
}

/** The box around all that lies on the globe, if anything does. */
export function boundsOf(collections: FeatureCollection[], more: Position[] = []): Bounds | undefined {
  let box: Bounds | undefined;
  function take([x = NaN, y = NaN]: Position): void {
    if (!(Math.abs(x) <= 180 && Math.abs(y) <= 90)) return;
    const [west, south, east, north] = box ?? [x, y, x, y];
    box = [Math.min(west, x), Math.min(south, y), Math.max(east, x), Math.max(north, y)];
  }
  more.forEach(take);
  for (const { geometry } of collections.flatMap(({ features }) => features)) {
    for (const position of positionsOf(geometry)) take(position);
  }
  return box;
}
