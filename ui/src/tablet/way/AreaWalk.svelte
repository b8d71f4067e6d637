<!-- Measures an area by walking round it. It stores nothing, since the outline of a household's land is personal. -->
<script lang="ts" module>
  export interface Corner {
    latitude: number;
    longitude: number;
    accuracy_m: number | null;
  }
</script>

<script lang="ts">
  import { app } from "../app.svelte";
  import Icon from "../parts/Icon.svelte";
  import { t } from "../words";
  import { latLon, way } from "./commands";
  import GroundMap from "./GroundMap.svelte";
  import { COLOURS, line } from "./layers";
  import WalkButtons from "./WalkButtons.svelte";
  import { Walker } from "./walker.svelte";
  import WalkFigures from "./WalkFigures.svelte";

  interface Props {
    points: Corner[];
    /** Must give the new points back as `points` before it returns, or before its promise resolves. */
    onchange: (points: Corner[]) => unknown;
    /** Without it, there is no button to finish with. */
    ondone?: (areaHa: number) => void;
  }
  const { points, onchange, ondone }: Props = $props();
  const outline = $derived(points.map(latLon));
  const walker = new Walker({
    points: () => outline,
    async add(more) {
      await onchange([...points, ...more.map(({ latitude, longitude, accuracy_m }) => ({ latitude, longitude, accuracy_m }))]);
    },
    async takeBack() {
      await onchange(points.slice(0, -1));
    },
  });

  async function end(): Promise<void> {
    if (!(await walker.pause())) return;
    await app.attempt(async () => {
      const { area_ha } = await way.walkShape(outline);
      if (area_ha !== null) ondone?.(area_ha);
    });
  }
</script>

<div class="stack">
  <div class="drawn"><GroundMap layers={[line("walk", COLOURS.walk, outline, true)]} frame="own" hidesWalks /></div>
  <WalkFigures {walker} closes isOpen />
  <WalkButtons {walker}>
    {#snippet finish()}
      {#if ondone}
        <button disabled={!walker.shape?.area_ha} onclick={end}><Icon name="tick" />{t("walk.useArea")}</button>
      {/if}
    {/snippet}
  </WalkButtons>
</div>

<style>
  .drawn {
    height: clamp(200px, 35dvh, 420px);
    overflow: hidden;
    border: 2px solid var(--line);
    border-radius: var(--radius);
  }
</style>
