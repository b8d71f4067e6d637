<!-- A walk that is a record. Each point is on the disk before it is drawn. -->
<script lang="ts">
  import { onMount } from "svelte";
  import type { Walk } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import Icon from "../parts/Icon.svelte";
  import Screen from "../parts/Screen.svelte";
  import { day, t } from "../words";
  import BesideMap from "./BesideMap.svelte";
  import { latLon, way, type LatLon } from "./commands";
  import GroundMap from "./GroundMap.svelte";
  import { COLOURS, line } from "./layers";
  import WalkButtons from "./WalkButtons.svelte";
  import { Walker } from "./walker.svelte";
  import WalkFigures from "./WalkFigures.svelte";

  const { walk: id }: { walk: string } = $props();
  let walk = $state.raw<Walk>();
  let points = $state.raw<LatLon[]>([]);
  const walker = new Walker({
    points: () => points,
    async add(more) {
      await way.extendWalk(id, more);
      points = [...points, ...more.map(latLon)];
    },
    takeBack: () => way.shortenWalk(id).then(read),
  });

  async function read(): Promise<void> {
    points = (await way.walkPoints(id)).map(latLon);
    walk = (await way.walks()).find((candidate) => candidate.id === id);
    if (!walk) throw { refusal: "gone" };
  }

  async function end(): Promise<void> {
    if ((await walker.pause()) && (await app.attempt(() => way.finishWalk(id)))) app.back();
  }

  onMount(() => void app.report(read()));
</script>

<Screen title={walk?.name ?? ""} subtitle={walk && `${t(`walk.${walk.along}`)} · ${day(walk.date)}`} fills={!!walk}>
  {#if walk}
    {@const { along, is_open } = walk}
    {@const closes = along === "boundary"}
    <BesideMap>
      {#snippet map()}
        <GroundMap layers={[line("walk", COLOURS.walk, points, closes)]} frame="own" hidesWalks />
      {/snippet}
      <WalkFigures {walker} {closes} isOpen={is_open} />
      {#snippet actions()}
        {#if is_open}
          <WalkButtons {walker}>
            {#snippet finish()}
              <button onclick={end}><Icon name="tick" />{t(points.length > 0 ? "walk.finish" : "walk.discard")}</button>
            {/snippet}
          </WalkButtons>
        {:else}
          <button onclick={() => app.attempt(() => way.reopenWalk(id).then(read))}>{t("walk.reopen")}</button>
        {/if}
      {/snippet}
    </BesideMap>
  {/if}
</Screen>
