// The MBTiles and PMTiles that central handed out, as backgrounds for the map.
import type { Bounds, TileSet } from "../../shared/map/drawn";
import { way } from "./commands";

const GZIP = [0x1f, 0x8b];
/** By file, so that a map that is shown again keeps its directories. */
const opened = new Map<string, Promise<TileSet>>();

function soundBounds(numbers: number[]): Bounds | null {
  const [west = NaN, south = NaN, east = NaN, north = NaN] = numbers;
  return west < east && south < north && south >= -90 && north <= 90 ? [west, south, east, north] : null;
}

/** MBTiles list them in a text named `json`, and so do PMTiles that were converted from them. */
function layerNames(metadata: unknown): string[] {
  const { vector_layers: layers, json } = (metadata ?? {}) as { vector_layers?: unknown; json?: unknown };
  if (!layers && typeof json === "string") return layerNames(JSON.parse(json));
  if (!Array.isArray(layers)) throw new Error("its vector tiles come with no list of their layers");
  return layers.map((layer: { id?: unknown }) => String(layer.id));
}

/** Credits are often HTML, of which only the words are shown. A parsed document runs and fetches nothing. */
function plain(html: unknown): string {
  return typeof html === "string" ? new DOMParser().parseFromString(html, "text/html").body.textContent : "";
}

async function unzipped(tile: ArrayBuffer): Promise<ArrayBuffer> {
  if (GZIP.some((byte, index) => new Uint8Array(tile)[index] !== byte)) return tile;
  return new Response(new Blob([tile]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

async function openMbtiles(name: string, file: string): Promise<TileSet> {
  const { format, json, minzoom, maxzoom, bounds, attribution } = await way.mapMetadata(file);
  return {
    name,
    vectorLayers: format === "pbf" ? layerNames({ json }) : null,
    minZoom: Number(minzoom) || 0,
    maxZoom: Number(maxzoom) || 0,
    bounds: soundBounds(bounds?.split(",").map(Number) ?? []),
    attribution: plain(attribution),
    async tile(z, x, y) {
      const tile = await way.mapTile(file, z, x, y);
      return tile.byteLength > 0 ? unzipped(tile) : null;
    },
  };
}

async function openPmtiles(name: string, file: string): Promise<TileSet> {
  const { PMTiles, TileType } = await import("pmtiles");
  const archive = new PMTiles({
    getKey: () => file,
    getBytes: async (offset, length) => ({ data: await way.mapBytes(file, offset, length) }),
  });
  const { tileType, minZoom, maxZoom, minLon, minLat, maxLon, maxLat } = await archive.getHeader();
  if (tileType === TileType.Mlt) throw new Error("its tiles are MLT, and only MVT and pictures are drawn");
  const metadata = (await archive.getMetadata()) as { attribution?: unknown } | null;
  return {
    name,
    vectorLayers: tileType === TileType.Mvt ? layerNames(metadata) : null,
    minZoom,
    maxZoom,
    bounds: soundBounds([minLon, minLat, maxLon, maxLat]),
    attribution: plain(metadata?.attribution),
    tile: async (z, x, y) => (await archive.getZxy(z, x, y))?.data ?? null,
  };
}

export interface Backgrounds {
  /** Pictures lie under vector tiles. */
  sets: TileSet[];
  /** One that cannot be read keeps no other from being drawn. */
  broken: { name: string; cause: unknown }[];
}

export async function openBackgrounds(): Promise<Backgrounds> {
  const found: Backgrounds = { sets: [], broken: [] };
  for (const [name, file] of await way.maps()) {
    const set = opened.get(file) ?? (file.endsWith(".pmtiles") ? openPmtiles : openMbtiles)(name, file);
    opened.set(file, set);
    try {
      found.sets.push(await set);
    } catch (cause) {
      opened.delete(file);
      found.broken.push({ name, cause });
    }
  }
  found.sets.sort((a, b) => Number(a.vectorLayers !== null) - Number(b.vectorLayers !== null));
  return found;
}
