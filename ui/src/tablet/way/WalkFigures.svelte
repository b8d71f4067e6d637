<!-- What a walk comes to so far, and whatever keeps it from going on. -->
<script lang="ts">
  import Notice from "../parts/Notice.svelte";
  import ReceptionCard from "../parts/ReceptionCard.svelte";
  import { rounded, t } from "../words";
  import NoFix from "./NoFix.svelte";
  import type { Walker } from "./walker.svelte";
  import { distance } from "./words";

  const { walker, closes, isOpen }: { walker: Walker; closes: boolean; isOpen: boolean } = $props();
  const count = $derived(walker.keeper.points().length);
  /** Any first side wavers across the straight way back to its start, which is no news until the crew has come round. */
  const MOST_CLOSING_SHARE = { walking: 0.25, pausing: 0.8 };
</script>

{#if walker.doing === "marking"}
  <ReceptionCard />
{:else if walker.shape}
  {@const { length_m, closing_m, area_ha } = walker.shape}
  <dl>
    <div>
      <dt>{t("walk.length")}</dt>
      <dd id="walk-length" data-value={length_m}>{distance(length_m)}</dd>
    </div>
    {#if closes}
      <div>
        <dt>{t("walk.area")}</dt>
        <dd id="walk-area" data-value={area_ha}>{rounded(area_ha, area_ha !== null && area_ha < 1 ? 3 : 2)}</dd>
      </div>
    {/if}
    <div>
      <dt>{t("walk.points")}</dt>
      <dd id="walk-points">{count}</dd>
    </div>
  </dl>
  {#if isOpen}
    <p id="walk-state" class:walking={walker.doing === "walking"}>
      {t(walker.doing === "walking" ? "walk.walking" : count > 0 ? "walk.paused" : "walk.atStart")}
    </p>
    <NoFix />
  {/if}
  {#if walker.isTooPoor}<Notice tone="caution">{t("walk.tooPoor")}</Notice>{/if}
  {#if closes && count > 3 && area_ha === null && closing_m < MOST_CLOSING_SHARE[walker.doing] * length_m}
    <Notice tone="caution">{t("walk.crosses")}</Notice>
  {/if}
  {#if closes && count > 2}<p class="hint">{t("walk.closing", { distance: distance(closing_m) })}</p>{/if}
{/if}

<style>
  dl {
    display: flex;
    gap: var(--gap);
    justify-content: space-between;
    line-height: 1.15;
    white-space: nowrap;
  }
  dt {
    color: var(--ink-soft);
    font-size: 0.8rem;
  }
  dd {
    font-size: 1.4rem;
    font-weight: 700;
  }
  #walk-state {
    padding: 4px 10px;
    border-radius: 6px;
    background: var(--caution-wash);
    color: var(--caution);
    font-size: 0.88rem;
    font-weight: 600;
  }
  #walk-state.walking {
    background: var(--brand-wash);
    color: var(--brand);
  }
</style>
