// The MapLibre style for what a map is given. It names no sprite or font file, so nothing is fetched for it.
import type { ExpressionSpecification, LayerSpecification, StyleSpecification } from "maplibre-gl";
import type { Layer, Overlay, TileSet } from "./drawn";

const INK = "#0c140e";
const GROUND = "#f0f2ec";
const is = (...types: string[]): ExpressionSpecification => ["in", ["geometry-type"], ["literal", types]];
const POINTS = is("Point", "MultiPoint");
const POLYGONS = is("Polygon", "MultiPolygon");
const LINES = is("LineString", "MultiLineString");
const LETTERING = { "text-font": ["sans-serif"], "text-size": 15 };
const HALOED = { "text-color": INK, "text-halo-color": "#ffffff", "text-halo-width": 2 };

/** Vector tiles come with no style, so a layer is coloured by what its name suggests. */
const TINTS: [RegExp, string][] = [
  [/water|river|canal|stream|lake|ocean|sungai|kanal/i, "#3f8fd2"],
  [/road|transport|street|path|track|trail|jalan/i, "#8a5a2b"],
  [/forest|wood|landcover|park|natural|hutan/i, "#7fb069"],
  [/contour/i, "#c2a878"],
  [/^(earth|land)$/i, GROUND],
];

function background(source: string, { vectorLayers }: TileSet): LayerSpecification[] {
  if (!vectorLayers) return [{ id: source, type: "raster", source, paint: { "raster-fade-duration": 0 } }];
  const parts = [...new Set(vectorLayers)].map((name) => ({
    of: (part: string) => ({ id: `${source}/${name}/${part}`, source, "source-layer": name }),
    tint: TINTS.find(([pattern]) => pattern.test(name))?.[1] ?? "#8d968f",
  }));
  const layout = { ...LETTERING, "text-size": 13, "text-field": ["get", "name"] as ExpressionSpecification };
  return [
    ...parts.map(({ of, tint }): LayerSpecification => {
      return { ...of("fill"), type: "fill", filter: POLYGONS, paint: { "fill-color": tint, "fill-opacity": 0.45 } };
    }),
    ...parts.map(({ of, tint }): LayerSpecification => {
      return { ...of("line"), type: "line", filter: LINES, paint: { "line-color": tint, "line-width": 2 } };
    }),
    ...parts.map(({ of }): LayerSpecification => ({ ...of("name"), type: "symbol", layout, paint: HALOED })),
  ];
}

/** The source that holds a layer's features. */
export const sourceOf = (layer: Layer): string => `layer/${layer.id}`;

/** Lines and points have a white edge, so that they show on any picture. */
function foreground(layer: Layer): LayerSpecification[] {
  const { fill = 0.15, radius = 7, label } = layer;
  const source = sourceOf(layer);
  const of = (part: string): { id: string; source: string } => ({ id: `${source}/${part}`, source });
  const colour: ExpressionSpecification = ["to-color", ["coalesce", ["get", "colour"], layer.colour]];
  const stroked = { type: "line", layout: { "line-join": "round", "line-cap": "round" } } as const;
  const edged = { "circle-stroke-color": "#ffffff", "circle-stroke-width": 2 };
  const parts: LayerSpecification[] = [
    { ...of("fill"), type: "fill", filter: POLYGONS, paint: { "fill-color": colour, "fill-opacity": fill } },
    { ...of("edge"), ...stroked, paint: { "line-color": "#ffffff", "line-width": 4.5 } },
    { ...of("line"), ...stroked, paint: { "line-color": colour, "line-width": 2.5 } },
    { ...of("dot"), type: "circle", filter: POINTS, paint: { "circle-color": colour, "circle-radius": radius, ...edged } },
  ];
  if (label === undefined) return parts;
  const text: ExpressionSpecification = ["to-string", ["get", label]];
  const beside = { "text-anchor": "top", "text-radial-offset": (radius + 3) / LETTERING["text-size"] } as const;
  return [...parts, { ...of("label"), type: "symbol", layout: { ...LETTERING, ...beside, "text-field": text }, paint: HALOED }];
}

/** The layers' sources are left empty, since their features change far more often than the style. */
export function styleOf(layers: Layer[], tiles: Map<string, TileSet>, image?: Overlay): StyleSpecification {
  const style: StyleSpecification = {
    version: 8,
    sources: {},
    layers: [{ id: "ground", type: "background", paint: { "background-color": GROUND } }],
  };
  for (const [address, set] of tiles) {
    const shared = { tiles: [`${address}/{z}/{x}/{y}`], minzoom: set.minZoom, maxzoom: set.maxZoom };
    const kind = set.vectorLayers ? { type: "vector" as const } : { type: "raster" as const, tileSize: 256 };
    style.sources[address] = { ...kind, ...shared, ...(set.bounds && { bounds: set.bounds }) };
    style.layers.push(...background(address, set));
  }
  if (image) {
    const source = `image/${image.url}`;
    style.sources[source] = { type: "image", url: image.url, coordinates: image.corners };
    // Blending neighbouring cells of a map of classes would make up colours that its legend lacks.
    const paint = { "raster-opacity": image.opacity ?? 1, "raster-resampling": "nearest", "raster-fade-duration": 0 } as const;
    style.layers.push({ id: source, type: "raster", source, paint });
  }
  for (const layer of layers) {
    style.sources[sourceOf(layer)] = { type: "geojson", data: { type: "FeatureCollection", features: [] } };
    style.layers.push(...foreground(layer));
  }
  return style;
}
