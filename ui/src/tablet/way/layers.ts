// What the tablet knows, as layers of its map.
import type { Feature, FeatureCollection, Geometry, Position } from "geojson";
import type { FieldMap, Fix } from "../../bindings/tablet";
import type { Bounds, Layer } from "../../shared/map/drawn";
import { latLon, type LatLon } from "./commands";

export const COLOURS = { toDo: "#c2410c", recorded: "#14532d", here: "#0b49c9", walk: "#86198f" };
/** None is close to a colour above. */
const STRATA = ["#4d7c0f", "#a16207", "#0f766e", "#57534e", "#be123c", "#4338ca"];
/** Close enough to draw by; distances that are shown come from the ellipsoid. */
const METRES_PER_DEGREE = 111_200;

const lonLat = ([latitude, longitude]: LatLon): Position => [longitude, latitude];

function feature(geometry: Geometry, properties: Record<string, unknown> = {}): Feature {
  return { type: "Feature", geometry, properties };
}

function collection(features: Feature[]): FeatureCollection {
  return { type: "FeatureCollection", features };
}

function path(points: LatLon[], closes: boolean): Feature[] {
  const line = points.map(lonLat);
  if (line.length < 2) return [];
  const walked = feature({ type: "LineString", coordinates: line });
  // MapLibre leaves out a polygon with no area, as a boundary is along its first side.
  return closes && line.length > 2 ? [feature({ type: "Polygon", coordinates: [[...line, ...line.slice(0, 1)]] }), walked] : [walked];
}

function offset([latitude, longitude]: LatLon, northM: number, eastM: number): LatLon {
  const eastDegrees = eastM / METRES_PER_DEGREE / Math.cos((latitude * Math.PI) / 180);
  return [latitude + northM / METRES_PER_DEGREE, longitude + eastDegrees];
}

/** Named places. A tap on one tells its `index` among them. */
export function places(id: string, colour: string, named: { name: string; position: LatLon | null }[]): Layer {
  const dots = named.flatMap(({ name, position }, index) =>
    position ? [feature({ type: "Point", coordinates: lonLat(position) }, { name, index })] : [],
  );
  return { id, colour, radius: 8, label: "name", data: collection(dots) };
}

export function line(id: string, colour: string, points: LatLon[], closes = false): Layer {
  const start = points.slice(0, 1).map((point) => feature({ type: "Point", coordinates: lonLat(point) }));
  return { id, colour, radius: 5, data: collection([...path(points, closes), ...start]) };
}

export function groundLayers({ strata, walks, marks }: FieldMap): Layer[] {
  const outlines = strata.map(({ stratum, polygons }, index) =>
    feature({ type: "MultiPolygon", coordinates: polygons }, { stratum, colour: STRATA[index % STRATA.length] }),
  );
  const walked = walks.flatMap(([along, points]) => path(points, along === "boundary"));
  return [
    { id: "strata", colour: COLOURS.recorded, fill: 0.12, label: "stratum", data: collection(outlines) },
    { id: "walks", colour: COLOURS.walk, fill: 0, data: collection(walked) },
    places("recorded", COLOURS.recorded, marks),
  ];
}

/** The crew, in a ring as wide as the receiver's doubt. */
export function hereLayer(fix: Fix | undefined): Layer {
  const features: Feature[] = [];
  if (fix) {
    const [centre, radius] = [latLon(fix), fix.accuracy_m ?? 0];
    const turns = Array.from({ length: radius > 0 ? 32 : 0 }, (_, step) => (step * Math.PI) / 16);
    const ring = turns.map((turn) => offset(centre, radius * Math.cos(turn), radius * Math.sin(turn)));
    features.push(...path(ring, true), feature({ type: "Point", coordinates: lonLat(centre) }));
  }
  return { id: "here", colour: COLOURS.here, radius: 9, isPassive: true, data: collection(features) };
}

export function around(centre: LatLon, metres: number): Bounds {
  const [[south, west], [north, east]] = [offset(centre, -metres, -metres), offset(centre, metres, metres)];
  return [west, Math.max(south, -90), east, Math.min(north, 90)];
}
