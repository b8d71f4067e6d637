<!-- What can be done next in a walk. `finish` is the button that ends it. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import Icon from "../parts/Icon.svelte";
  import { t } from "../words";
  import type { Walker } from "./walker.svelte";

  const { walker, finish }: { walker: Walker; finish: Snippet } = $props();
  const isEmpty = $derived(walker.keeper.points().length === 0);
</script>

<div>
  {#if walker.doing === "marking"}
    <button class="primary half" onclick={() => walker.markCorner()}>{t("walk.useCorner")}</button>
    <button class="half" onclick={() => walker.pause()}>{t("cancel")}</button>
  {:else if walker.doing === "walking"}
    <button class="primary whole" onclick={() => walker.pause()}>{t("walk.pause")}</button>
  {:else}
    <button class="primary half" onclick={() => walker.start()}>{t(isEmpty ? "walk.start" : "walk.resume")}</button>
    <button class="half" onclick={() => walker.beginCorner()}>{t("walk.corner")}</button>
    <button aria-label={t("walk.takeBack")} disabled={isEmpty} onclick={() => walker.takeBack()}>
      <Icon name="undo" />
    </button>
    <span>{@render finish()}</span>
  {/if}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    gap: var(--gap);
  }
  button {
    padding-inline: 6px;
  }
  .half {
    grid-column: span 2;
  }
  .whole {
    grid-column: span 4;
  }
  span {
    display: grid;
    grid-column: span 3;
  }
</style>
