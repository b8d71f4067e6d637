<!-- @component The strata, and points on them. A point that has a record leads to it. -->
<script lang="ts">
  import type { FeatureCollection } from "geojson";
  import { type Layer, points } from "../../shared/map/drawn";
  import MapView from "../../shared/map/MapView.svelte";
  import { addressOf } from "../address.svelte";
  import { get } from "../api";
  import { language } from "../language.svelte";
  import { t } from "../messages/follow";
  import { fetched } from "../work.svelte";
  import type { Dot } from "./work";

  interface Props {
    project: string;
    revision: number;
    dots: Dot[];
    /** What each colour stands for. */
    legend?: { colour: string; label: string }[];
    low?: boolean;
  }

  const GROUNDS = ["#5b9a6b", "#b59a4a", "#5f9ea0", "#a47551", "#8a9a3b", "#8f7fb0"];
  const { project, revision, dots, legend = [], low = false }: Props = $props();
  const strata = fetched(async () => {
    const layer = await get<FeatureCollection>(`projects/${project}/outlines/strata`, { revision });
    layer.features.forEach(({ properties }, at) => Object.assign(properties ?? {}, { colour: GROUNDS[at % GROUNDS.length] }));
    return layer;
  });
  const placed = $derived(points(dots, ({ name, colour, record }) => ({ name, colour, record })));
  const layers: Layer[] = $derived([
    { id: "strata", data: strata.value ?? points([]), colour: "#5b9a6b", fill: 0.2, label: "name" },
    { id: "work", data: placed, colour: "#14532d", radius: dots.length > 300 ? 3.5 : 6, label: dots.length <= 40 ? "name" : undefined },
  ]);

  function open(_: string, { record }: Record<string, unknown>): void {
    if (typeof record === "string") location.hash = addressOf("record", record);
  }
</script>

{#if layers.some(({ data }) => data.features.length > 0)}
  <div class="frame" class:low><MapView language={language()} {layers} onpick={open} /></div>
  <p class="row">
    {#each legend as { colour, label }, at (at)}<span><span class="dot" style:background={colour}></span>{label}</span>{/each}
    <!-- On the map, points' names may crowd the strata's out. Past the colours that there are, a key would mislead. -->
    {#if strata.value && strata.value.features.length <= GROUNDS.length}
      {#each strata.value.features as { properties }, at (at)}
        <span><span class="ground" style:color={properties?.colour}></span>{properties?.name}</span>
      {/each}
    {/if}
  </p>
{:else if strata.value}
  <p class="soft">{t("map.none")}</p>
{/if}

<style>
  .frame {
    --target: 36px;
    height: min(460px, 70vh);
    overflow: hidden;
    border: 1px solid var(--line-soft);
    border-radius: var(--radius);
  }

  .ground {
    display: inline-block;
    width: 16px;
    height: 11px;
    margin-right: 6px;
    border: 2px solid;
    background: color-mix(in srgb, currentcolor 20%, transparent);
  }

  .low {
    height: 260px;
  }

  .row {
    gap: 4px 18px;
    font-size: 0.85rem;
  }
</style>
