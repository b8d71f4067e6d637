<!-- Leads to a place. North is up, as on the map: a tablet's compass is not to be trusted beside a machete. -->
<script lang="ts">
  import { rounded, t } from "../words";
  import type { LatLon } from "./commands";
  import { legsTo, locator } from "./here.svelte";
  import NoFix from "./NoFix.svelte";
  import { direction, distance } from "./words";

  const { to }: { to: LatLon } = $props();
  /** Nearer than this, the bearing is mostly the receiver's error. */
  const THERE_M = 5;
  const AHEAD_DEG = 20;
  const BEHIND_DEG = 150;
  const legs = legsTo(() => [to]);
  const leg = $derived(legs.now[0]);
  const here = $derived(locator.here);
  const isThere = $derived(Boolean(leg && leg.distance_m <= THERE_M));
  const advice = $derived.by(() => {
    if (isThere) return t("way.there");
    if (!leg || !here || here.course_deg === null) return t("way.trueNorth");
    const turn = ((leg.bearing_deg - here.course_deg + 540) % 360) - 180;
    if (Math.abs(turn) <= AHEAD_DEG) return t("way.ahead");
    if (Math.abs(turn) >= BEHIND_DEG) return t("way.behind");
    return t(turn < 0 ? "way.left" : "way.right", { degrees: 10 * Math.round(Math.abs(turn) / 10) });
  });
  let wasThere = false;

  $effect(() => {
    if (isThere && !wasThere) navigator.vibrate?.(400);
    wasThere ||= isThere;
  });
</script>

{#if leg && here}
  <div id="bearing" class:isThere data-distance-m={leg.distance_m} data-bearing-deg={leg.bearing_deg}>
    <svg viewBox="-50 -50 100 100" aria-hidden="true">
      <circle r="47" />
      <text y="-32">{t("way.n")}</text>
      {#if isThere}
        <path class="tick" d="M-20 4l14 14 26-30" />
      {:else}
        <path class="arrow" d="M0-30 19 26 0 15-19 26z" transform="rotate({leg.bearing_deg})" />
      {/if}
    </svg>
    <div>
      <p class="far">{distance(leg.distance_m)}</p>
      {#if !isThere}<p class="which-way">{direction(leg.bearing_deg)}</p>{/if}
      <p class="advice">{advice}</p>
      {#if here.fix.accuracy_m !== null}
        <p class="hint">{t("position.accuracy")} ±{rounded(here.fix.accuracy_m, 0)}&nbsp;m</p>
      {/if}
    </div>
  </div>
{:else}
  <NoFix />
{/if}

<style>
  #bearing {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 14px;
    align-items: center;
  }
  svg {
    width: clamp(7rem, 22vmin, 9rem);
    height: clamp(7rem, 22vmin, 9rem);
  }
  circle {
    fill: var(--ground);
    stroke: var(--line);
    stroke-width: 2;
  }
  .isThere circle {
    fill: var(--brand-wash);
    stroke: var(--brand);
  }
  text {
    font-size: 14px;
    font-weight: 700;
    text-anchor: middle;
  }
  .arrow {
    fill: #c2410c;
  }
  .tick {
    fill: none;
    stroke: var(--brand);
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 9;
  }
  .far {
    font-size: 2.1rem;
    font-weight: 800;
    line-height: 1.1;
  }
  .which-way {
    font-size: 1.4rem;
    font-weight: 700;
  }
  .advice {
    font-weight: 600;
  }
</style>
