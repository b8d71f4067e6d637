<!-- A map that fills its parent, which must have a height. It needs no tiles, and fetches nothing from another site. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { translator, type Language } from "../catalogue";
  import type { Canvas } from "./canvas";
  import { boundsOf, type Bounds, type Layer, type Overlay, type TileSet } from "./drawn";
  import { messages } from "./messages";

  interface Props {
    language: Language;
    /** From the bottom up. Their data must be plain objects, and not `$state` proxies. */
    layers: Layer[];
    tiles?: TileSet[];
    image?: Overlay;
    /** What to show, where that is not everything. The view follows it until it is moved by hand. */
    frame?: Bounds;
    onpick?: (layer: string, properties: Record<string, unknown>) => void;
  }
  const { language, layers, tiles = [], image, frame, onpick }: Props = $props();
  const t = translator(messages, () => language);
  let canvas = $state.raw<Canvas>();
  let hasFailed = $state(false);
  let isMovedByHand = $state(false);
  let isSettled = $state(false);
  let width = $state(0);
  let height = $state(0);
  const credits = $derived([...new Set(tiles.map((set) => set.attribution))].filter(Boolean).join(" · "));
  const wanted = $derived(frame ?? boundsOf(layers.map(({ data }) => data), image?.corners) ?? tiles[0]?.bounds);
  const wantedKey = $derived(`${wanted} ${width} ${height}`);

  function open(container: HTMLElement): () => void {
    let isWanted = true;
    import("./canvas")
      .then(({ Canvas }) => {
        if (!isWanted) return;
        canvas = new Canvas(container, t("map"), {
          picked: (layer, properties) => onpick?.(layer, properties),
          dragged: () => (isMovedByHand = true),
          settled: (now) => (isSettled = now),
        });
      })
      .catch(() => (hasFailed = true));
    return () => {
      isWanted = false;
      canvas?.remove();
    };
  }

  function zoom(levels: number): void {
    isMovedByHand = true;
    canvas?.zoomBy(levels);
  }

  $effect(() => canvas?.draw(layers, tiles, image));
  $effect(() => {
    void wantedKey;
    const bounds = untrack(() => wanted);
    if (bounds && !isMovedByHand) canvas?.fit(bounds);
  });
</script>

<div class="map" data-settled={isSettled} bind:clientWidth={width} bind:clientHeight={height}>
  <div
    class="ground"
    role="presentation"
    onwheel={() => (isMovedByHand = true)}
    ondblclick={() => (isMovedByHand = true)}
    ontouchmove={() => (isMovedByHand = true)}
    onkeydown={({ key }) => (isMovedByHand ||= /^(Arrow|[-+=]$)/.test(key))}
    {@attach open}
  ></div>
  {#if hasFailed}
    <p class="failure">{t("failed")}</p>
  {:else}
    <div class="buttons">
      <button type="button" aria-label={t("zoomIn")} onclick={() => zoom(1)}>
        <svg viewBox="0 0 24 24"><path d="M12 4v16M4 12h16" /></svg>
      </button>
      <button type="button" aria-label={t("zoomOut")} onclick={() => zoom(-1)}>
        <svg viewBox="0 0 24 24"><path d="M4 12h16" /></svg>
      </button>
      {#if isMovedByHand}
        <button type="button" aria-label={t("refit")} onclick={() => (isMovedByHand = false)}>
          <svg viewBox="0 0 24 24"><path d="M3 9V3h6M15 3h6v6M21 15v6h-6M9 21H3v-6M12 11.5v1" /></svg>
        </button>
      {/if}
    </div>
    {#if credits}<p class="credits">{credits}</p>{/if}
  {/if}
</div>

<!-- MapLibre's own style sheet is left out, since its icons are data: addresses, which the pages refuse. -->
<style>
  .map {
    position: relative;
    height: 100%;
    overflow: hidden;
    background: var(--ground);
  }
  .ground,
  .ground :global(canvas) {
    position: absolute;
    inset: 0;
    cursor: grab;
    outline-offset: -3px;
    touch-action: none;
  }
  .ground :global(.maplibregl-ctrl-scale) {
    position: absolute;
    bottom: 6px;
    left: 6px;
    padding: 0 4px;
    border: 2px solid var(--ink);
    border-top: 0;
    background: var(--paper);
    font-size: 13px;
    white-space: nowrap;
  }
  .buttons {
    position: absolute;
    top: 6px;
    right: 6px;
    display: grid;
    gap: 4px;
  }
  button {
    display: grid;
    place-items: center;
    width: var(--target);
    height: var(--target);
    padding: 0;
    border: 2px solid var(--line);
    border-radius: var(--radius);
    background: var(--paper);
    color: var(--ink);
  }
  svg {
    width: 24px;
    fill: none;
    stroke: currentcolor;
    stroke-linecap: round;
    stroke-width: 2.5;
  }
  p {
    position: absolute;
    margin: 0;
    background: var(--paper);
  }
  .failure {
    inset: 0;
    padding: 14px;
  }
  .credits {
    right: 0;
    bottom: 0;
    max-width: calc(100% - 120px);
    max-height: 2.6em;
    padding: 0 4px;
    overflow: hidden;
    font-size: 11px;
  }
</style>
