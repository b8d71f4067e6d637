<!-- @component One of a run's rasters with its legend, under any of its outlines. -->
<script lang="ts">
  import type { FeatureCollection } from "geojson";
  import { SvelteSet } from "svelte/reactivity";
  import type { MapView as View } from "../../bindings/console";
  import type { Layer, Overlay } from "../../shared/map/drawn";
  import MapView from "../../shared/map/MapView.svelte";
  import { download, get, urlOf } from "../api";
  import { language } from "../language.svelte";
  import { t } from "../messages/maps";
  import Icon from "../parts/Icon.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Refusal from "../parts/Refusal.svelte";
  import { fetched, Task } from "../work.svelte";
  import { choiceInWords, legendInWords, viewInWords } from "./words";

  /** Dark, so that they show on every raster's colours. */
  const COLOURS = ["#0c140e", "#0b4f9e", "#6b1f8f", "#7a3b00"];
  const FLAW_COLOUR = "#c1121f";
  const NAMED_BY = ["zone", "stratum", "peat_stratum", "canal", "map_unit", "participant"];
  /** The raster that is shown first, by preference. */
  const FIRST = ["baseline_loss", "deforestation_risk", "peat_depth_cm", "forest_loss", "land_cover"];
  const MOST_LABELLED = 40;

  const { route, id, views }: { route: string; id: string; views: View[] } = $props();
  const task = new Task();
  const rasters = $derived(views.filter(({ picture }) => picture !== null));
  const outlined = $derived(views.flatMap(({ name, picture }) => (picture === null ? [name] : [])));
  const outlinedKey = $derived(outlined.join(" "));
  let picked: string | undefined = $state();
  const chosen = $derived(picked ?? FIRST.find((name) => rasters.some((it) => it.name === name)) ?? rasters[0]?.name ?? "");
  const picture = $derived(rasters.find(({ name }) => name === chosen)?.picture);
  const hidden = new SvelteSet<string>();
  let clicked = $state("");

  const outlines = fetched(() => {
    const names = outlinedKey.split(" ").filter(Boolean);
    return Promise.all(names.map((name) => get<FeatureCollection>(`${route}/result`, { name: `${name}.geojson` })));
  });
  const colourOf = (name: string): string => (name === "flaws" ? FLAW_COLOUR : (COLOURS[outlined.indexOf(name) % COLOURS.length] ?? ""));

  function labelled({ features }: FeatureCollection): FeatureCollection {
    const named = features.map((feature) => {
      const { zone, ...properties } = feature.properties ?? {};
      const own = NAMED_BY.map((key) => properties[key]).find(Boolean);
      const name = own ?? (zone ? choiceInWords(zone) : "");
      return { ...feature, properties: { name, about: properties.flaw ?? Object.values({ name, ...properties }).filter((it, at) => at === 0 || it !== own).join(" · ") } };
    });
    return { type: "FeatureCollection", features: named };
  }

  const layers: Layer[] = $derived(
    outlined.flatMap((name, at) => {
      const data = outlines.value?.[at];
      if (!data || hidden.has(name)) return [];
      const label = data.features.length <= MOST_LABELLED ? "name" : undefined;
      return [{ id: name, data: labelled(data), colour: colourOf(name), fill: picture ? 0 : 0.12, label }];
    }),
  );
  const image = $derived.by((): Overlay | undefined => {
    if (!picture) return undefined;
    const [west, south, east, north] = picture.bbox_lon_lat;
    const url = new URL(urlOf(`${route}/result`, { name: `${chosen}.png`, run: id }), location.href).href;
    return { url, corners: [[west, north], [east, north], [east, south], [west, south]] };
  });
</script>

{#snippet saving(file: string, format: string, title: string)}
  <button aria-label="{format}: {title}" onclick={() => task.run(() => download(`${route}/result`, { name: file }))}><Icon name="export" />{format}</button>
{/snippet}

{#if views.length > 0}
  <div class="beside">
    <div class="stack">
      <div class="frame"><MapView language={language()} {layers} {image} onpick={(_, { about }) => (clicked = `${about}`)} /></div>
      <p class={clicked ? "soft" : "unseen"} role="status">{clicked}</p>
    </div>
    <div class="stack key">
      {#if rasters.length > 0}
        <label class="field">
          {t("views.raster")}
          <select bind:value={() => chosen, (name) => (picked = name)}>
            {#each rasters as { name } (name)}<option value={name}>{viewInWords(name)}</option>{/each}
            <option value="">{t("views.no-raster")}</option>
          </select>
        </label>
      {/if}
      {#if picture}
        <ul class="bare" aria-label={t("views.legend")}>
          {#each picture.legend as { label, colour }, at (at)}
            <li><span class="swatch" style:background="rgb({colour.join(' ')})"></span>{legendInWords(label)}</li>
          {/each}
        </ul>
        <div>{@render saving(`${chosen}.tif`, "GeoTIFF", viewInWords(chosen))}</div>
      {/if}
      {#each outlined as name (name)}
        <div class="row apart outline">
          <label class="choice" style:color={colourOf(name)}>
            <input type="checkbox" checked={!hidden.has(name)} onchange={() => hidden.delete(name) || hidden.add(name)} />{viewInWords(name)}
          </label>
          {@render saving(`${name}.geojson`, "GeoJSON", viewInWords(name))}
        </div>
      {/each}
    </div>
  </div>
  <Refusal refusal={outlines.refusal} />
  <Outcome {task} />
{/if}

<style>
  .beside {
    display: flex;
    flex-wrap: wrap;
    gap: 16px;
  }

  .beside > div {
    flex: 100 1 22rem;
    align-content: start;
  }

  .beside > .key {
    flex: 1 1 17rem;
  }

  .frame {
    --target: 36px;
    height: min(540px, 70vh);
    overflow: hidden;
    border: 1px solid var(--line-soft);
    border-radius: var(--radius);
  }

  ul {
    grid-template-columns: repeat(auto-fill, minmax(7.5rem, 1fr));
    gap: 2px 8px;
    font-size: 0.9rem;
  }

  .swatch {
    display: inline-block;
    width: 14px;
    height: 14px;
    margin-right: 6px;
    border: 1px solid var(--line);
    vertical-align: -2px;
  }

  .outline {
    padding-top: 12px;
    border-top: 1px solid var(--line-soft);
  }
</style>
