// All that touches MapLibre. It is loaded only once a map is shown.
import type { FeatureCollection } from "geojson";
import { addProtocol, type GeoJSONSource, Map as MapLibre, type Point, ScaleControl, setWorkerUrl } from "maplibre-gl";
import worker from "maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url";
import type { Bounds, Layer, Overlay, TileSet } from "./drawn";
import { sourceOf, styleOf } from "./style";

const PROTOCOL = "tiles";
/** Half the width of a gloved finger. */
const REACH_PX = 24;
const CLOSEST_FIT_ZOOM = 17;
const known: TileSet[] = [];

setWorkerUrl(worker);
addProtocol(PROTOCOL, async ({ url }) => {
  const [set = 0, z = 0, x = 0, y = 0] = url.split("/").slice(2).map(Number);
  const data = await known[set]?.tile(z, x, y);
  // On a 404, MapLibre quietly draws a coarser tile in the gap.
  if (!data) throw Object.assign(new Error("there is no such tile"), { status: 404 });
  return { data };
});

function addressOf(set: TileSet): string {
  if (!known.includes(set)) known.push(set);
  return `${PROTOCOL}://${known.indexOf(set)}`;
}

export interface Listeners {
  picked(layer: string, properties: Record<string, unknown>): void;
  dragged(): void;
  /** Whether all that there is to draw is drawn. */
  settled(isSettled: boolean): void;
}

/** A north-up map in an element. The constructor throws where there is no WebGL. */
export class Canvas {
  #map: MapLibre;
  #style = "";
  #isLoaded = false;
  #wanted: [Layer[], TileSet[], Overlay | undefined] = [[], [], undefined];
  #shown = new WeakMap<GeoJSONSource, FeatureCollection>();

  constructor(container: HTMLElement, label: string, listeners: Listeners) {
    const flat = { dragRotate: false, touchPitch: false, maxPitch: 0, fadeDuration: 0, maxZoom: 21 };
    const style = styleOf([], new Map());
    const map = new MapLibre({ container, style, attributionControl: false, locale: { "Map.Title": label }, ...flat });
    this.#map = map;
    map.touchZoomRotate.disableRotation();
    map.keyboard.disableRotation();
    map.addControl(new ScaleControl({ unit: "metric" }), "bottom-left");
    map.once("load", () => {
      this.#isLoaded = true;
      this.draw(...this.#wanted);
    });
    map.on("dragstart", () => listeners.dragged());
    map.on("render", () => listeners.settled(false));
    map.on("idle", () => listeners.settled(true));
    map.on("click", ({ point }) => this.#pick(point, listeners));
  }

  draw(layers: Layer[], tiles: TileSet[], image: Overlay | undefined): void {
    this.#wanted = [layers, tiles, image];
    if (!this.#isLoaded) return;
    const style = styleOf(layers, new Map(tiles.map((set) => [addressOf(set), set])), image);
    if (JSON.stringify(style) !== this.#style) {
      this.#style = JSON.stringify(style);
      this.#shown = new WeakMap();
      this.#map.setStyle(style);
    }
    for (const layer of layers) {
      const source = this.#map.getSource<GeoJSONSource>(sourceOf(layer));
      // A style that could not be changed in place is loaded afresh, and its sources come later.
      if (!source) return void this.#map.once("styledata", () => this.draw(...this.#wanted));
      if (this.#shown.get(source) !== layer.data) void source.setData(layer.data);
      this.#shown.set(source, layer.data);
    }
  }

  fit(bounds: Bounds): void {
    this.#map.resize();
    const { clientWidth, clientHeight } = this.#map.getContainer();
    const margin = Math.min(48, clientWidth / 6, clientHeight / 6);
    // The buttons are on the right.
    const padding = { top: margin, bottom: margin, left: margin, right: 1.8 * margin };
    this.#map.fitBounds(bounds, { padding, maxZoom: CLOSEST_FIT_ZOOM, animate: false });
  }

  zoomBy(levels: number): void {
    this.#map.setZoom(this.#map.getZoom() + levels);
  }

  remove(): void {
    this.#map.remove();
  }

  /** The nearest point within reach, or else whatever is on top. */
  #pick({ x, y }: Point, listeners: Listeners): void {
    const within = (reach: number) =>
      this.#map.queryRenderedFeatures([
        [x - reach, y - reach],
        [x + reach, y + reach],
      ]);
    const dots = [2, REACH_PX / 2, REACH_PX].flatMap(within).filter(({ layer }) => layer.type === "circle");
    for (const { source, properties } of [...dots, ...within(4)]) {
      const layer = this.#wanted[0].find((candidate) => sourceOf(candidate) === source);
      if (layer && !layer.isPassive) return listeners.picked(layer.id, properties);
    }
  }
}
