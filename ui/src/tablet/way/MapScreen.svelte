<!-- The whole project on the map. A tap on a place offers the way to it. -->
<script lang="ts">
  import type { Errand } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import Icon from "../parts/Icon.svelte";
  import Screen from "../parts/Screen.svelte";
  import { coordinates, t } from "../words";
  import BesideMap from "./BesideMap.svelte";
  import { latLon, way, type LatLon } from "./commands";
  import Distance from "./Distance.svelte";
  import GroundMap from "./GroundMap.svelte";
  import { locator } from "./here.svelte";
  import { around, COLOURS, places } from "./layers";
  import NoFix from "./NoFix.svelte";
  import { describeErrand } from "./words";

  const AROUND_M = 300;
  let errands = $state.raw<Errand[]>([]);
  let picked = $state.raw<{ name: string; position: LatLon; errand?: Errand }>();
  let isAroundMe = $state(false);
  const here = $derived(locator.here);
  const layers = $derived([places("errands", COLOURS.toDo, errands)]);

  $effect(() => {
    void app.syncs;
    void app.report(way.errands().then((all) => (errands = all)));
  });

  function pick(_: string, index: number): void {
    const errand = errands[index];
    if (errand?.position) picked = { name: errand.name, position: errand.position, errand };
  }
</script>

<Screen title={t("map")} fills>
  <BesideMap>
    {#snippet map()}
      <GroundMap
        {layers}
        frame={isAroundMe && here ? around(latLon(here.fix), AROUND_M) : "project"}
        onpick={pick}
        onpickmark={({ name, position }) => (picked = { name, position })}
      />
    {/snippet}
    <ul>
      {#each Object.entries(COLOURS) as [meaning, colour] (meaning)}
        <li>
          <svg viewBox="-1 -1 2 2" aria-hidden="true"><circle r="1" fill={colour} /></svg>
          {t(`map.${meaning as keyof typeof COLOURS}`)}
        </li>
      {/each}
    </ul>
    {#if here}<p id="here" class="hint">{coordinates(here.fix)}</p>{/if}
    <NoFix />
    {#if picked}
      <div id="picked">
        <h2>{picked.name} <span><Distance to={picked.position} /></span></h2>
        {#if picked.errand}<p class="hint">{describeErrand(picked.errand)}</p>{/if}
      </div>
    {:else}
      <p class="hint">{t("map.tap")}</p>
    {/if}
    {#snippet actions()}
      {#if here}
        <button aria-pressed={isAroundMe} onclick={() => (isAroundMe = !isAroundMe)}>
          <Icon name="position" />{t("map.aroundMe")}
        </button>
      {/if}
      {#if picked}
        {@const place = picked}
        <button class="primary" onclick={() => app.go({ screen: "navigate", ...place })}>{t("way.go")}</button>
      {/if}
    {/snippet}
  </BesideMap>
</Screen>

<style>
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 14px;
    font-size: 0.88rem;
    list-style: none;
  }
  svg {
    width: 0.8em;
  }
  span {
    float: right;
  }
</style>
