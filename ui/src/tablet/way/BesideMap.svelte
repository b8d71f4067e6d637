<!-- A map with a panel: beside it on a wide screen, and below it on a tall one. The actions stay in view. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import Refused from "../parts/Refused.svelte";

  const { map, children, actions }: { map: Snippet; children: Snippet; actions?: Snippet } = $props();
  // WebKitGTK does not always apply an `orientation` media query again after a turn, so the window is measured here.
  let width = $state(0);
  let height = $state(0);
</script>

<svelte:window bind:innerWidth={width} bind:innerHeight={height} />

<div class="beside-map" class:wide={width > height}>
  <div class="drawn">{@render map()}</div>
  <div class="panel">
    <div class="stack told">{@render children()}</div>
    <Refused />
    {#if actions}<div class="actions">{@render actions()}</div>{/if}
  </div>
</div>

<style>
  .beside-map {
    display: grid;
    grid-template: minmax(30%, 1fr) minmax(0, auto) / minmax(0, 1fr);
    height: 100%;
  }
  .wide {
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) min(54%, 22rem);
  }
  .drawn {
    min-height: 0;
  }
  .panel {
    display: flex;
    flex-direction: column;
    gap: var(--gap);
    min-height: 0;
    padding: 10px;
    border-top: 2px solid var(--line);
    background: var(--paper);
  }
  .wide .panel {
    border-top: 0;
    border-left: 2px solid var(--line);
  }
  .told {
    flex: 1 1 auto;
    gap: 10px;
    min-height: 0;
    overflow-y: auto;
    overflow-wrap: anywhere;
  }
  .actions {
    display: flex;
    gap: var(--gap);
  }
  .actions:not(:has(> :global(*))) {
    display: none;
  }
  .actions > :global(*) {
    flex: 1 1 0;
  }
</style>
