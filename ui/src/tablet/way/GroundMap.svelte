<!-- The project's tiles and strata, what this tablet has recorded, a screen's own layers, and the crew on top. -->
<script lang="ts">
  import type { FieldMap, MapMark } from "../../bindings/tablet";
  import { boundsOf, type Bounds, type Layer } from "../../shared/map/drawn";
  import MapView from "../../shared/map/MapView.svelte";
  import { app } from "../app.svelte";
  import Notice from "../parts/Notice.svelte";
  import { t } from "../words";
  import { way } from "./commands";
  import { locator } from "./here.svelte";
  import { groundLayers, hereLayer } from "./layers";
  import { openBackgrounds, type Backgrounds } from "./tiles";

  interface Props {
    layers: Layer[];
    /** `own` is the screen's layers with the crew, and `project` all but the crew, who may be far away. */
    frame: Bounds | "own" | "project";
    /** Earlier walks would be taken for the one in hand. */
    hidesWalks?: boolean;
    onpick?: (layer: string, index: number) => void;
    onpickmark?: (mark: MapMark) => void;
  }
  const { layers, frame, hidesWalks = false, onpick, onpickmark }: Props = $props();
  let ground = $state.raw<FieldMap>();
  let backgrounds = $state.raw<Backgrounds>({ sets: [], broken: [] });
  const mapsWaiting = $derived(app.delivery?.maps_waiting.join());
  const under = $derived(ground ? groundLayers(hidesWalks ? { ...ground, walks: [] } : ground) : []);
  const crew = $derived(hereLayer(locator.here?.fix));
  const around = (shown: Layer[]): Bounds | undefined => boundsOf(shown.map(({ data }) => data));
  const project = $derived(around([...under, ...layers]));
  const bounds = $derived(frame === "project" ? project : frame === "own" ? around([...layers, crew]) : frame);

  $effect(() => {
    void app.syncs;
    void app.report(way.fieldMap().then((read) => JSON.stringify(read) !== JSON.stringify(ground) && (ground = read)));
  });
  $effect(() => {
    // A small map comes and is whole between two looks at the status.
    void [mapsWaiting, app.syncs];
    void app.report(openBackgrounds().then((opened) => (backgrounds = opened)));
  });

  function pick(layer: string, { index }: Record<string, unknown>): void {
    if (typeof index !== "number") return;
    const mark = layer === "recorded" && ground?.marks[index];
    if (mark) onpickmark?.(mark);
    else onpick?.(layer, index);
  }

  function inWords(cause: unknown): string {
    return cause instanceof Error ? cause.message : String((cause as { cause?: unknown } | null)?.cause ?? cause);
  }
</script>

<div class="ground-map">
  {#each backgrounds.broken as { name, cause } (name)}
    <Notice tone="caution">{t("map.broken", { name, cause: inWords(cause) })}</Notice>
  {/each}
  <div class="view">
    {#if ground}
      <MapView
        language={app.language}
        layers={[...under, ...layers, crew]}
        tiles={backgrounds.sets}
        frame={bounds}
        onpick={pick}
      />
    {/if}
  </div>
</div>

<style>
  .ground-map {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .view {
    flex: 1;
    min-height: 0;
  }
</style>
