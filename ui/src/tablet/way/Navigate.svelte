<!-- The way to an assignment, or back to a place that is recorded already. -->
<script lang="ts">
  import type { Errand } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import Notice from "../parts/Notice.svelte";
  import Screen from "../parts/Screen.svelte";
  import { coordinates, t } from "../words";
  import Bearing from "./Bearing.svelte";
  import { beginning } from "./begin";
  import BesideMap from "./BesideMap.svelte";
  import { latLon, type LatLon } from "./commands";
  import GroundMap from "./GroundMap.svelte";
  import { locator } from "./here.svelte";
  import { around, COLOURS, line, places } from "./layers";
  import { describeErrand } from "./words";

  const { name, position, errand }: { name: string; position: LatLon; errand?: Errand } = $props();
  const AROUND_M = 500;
  const here = $derived(locator.here);
  const target = $derived(places("target", COLOURS.toDo, [{ name, position }]));
  const layers = $derived([line("way", COLOURS.here, here ? [latLon(here.fix), position] : []), target]);
</script>

<Screen title={name} subtitle={errand && describeErrand(errand)} fills>
  <BesideMap>
    {#snippet map()}<GroundMap {layers} frame={here ? "own" : around(position, AROUND_M)} />{/snippet}
    <Bearing to={position} />
    {#if errand?.was_tried}<Notice tone="caution">{t("assigned.triedNote")}</Notice>{/if}
    {#if errand?.note}<p>{errand.note}</p>{/if}
    <p class="hint">{coordinates({ latitude: position[0], longitude: position[1] })}</p>
    {#snippet actions()}
      {#if errand}
        <button class="primary" onclick={() => app.back(beginning(errand))}>{t("assigned.start")}</button>
      {/if}
    {/snippet}
  </BesideMap>
</Screen>
