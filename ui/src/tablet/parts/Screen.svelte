<!-- The frame of a screen: the way back, the title, what central has, and any refusal. -->
<script lang="ts">
  import { onMount, type Snippet } from "svelte";
  import { app } from "../app.svelte";
  import { untilAnswered } from "../commands";
  import { t } from "../words";
  import DeliveryBadge from "./DeliveryBadge.svelte";
  import Icon from "./Icon.svelte";
  import Refused from "./Refused.svelte";

  interface Props {
    title: string;
    subtitle?: string;
    /** The screen takes all the room without scrolling, and has its own place for a refusal. */
    fills?: boolean;
    /** Its parts load one by one. It shows once they all have, so that no button moves from under a thumb. */
    gathers?: boolean;
    children: Snippet;
  }
  const { title, subtitle, fills = false, gathers = false, children }: Props = $props();
  let isGathered = $state(false);
  onMount(() => void untilAnswered().then(() => (isGathered = true)));
</script>

<div class="screen">
  <header>
    {#if app.project && app.place.screen === "home"}
      <button aria-label={t("settings")} onclick={() => app.go({ screen: "settings" })}>
        <Icon name="settings" />
      </button>
    {:else if app.project}
      <button aria-label={t("back")} onclick={() => app.back()}><Icon name="back" /></button>
    {/if}
    <div class="titles">
      <h1 class:clipped={subtitle}>{title}</h1>
      {#if subtitle}<p class="clipped">{subtitle}</p>{/if}
    </div>
    {#if app.delivery}<DeliveryBadge delivery={app.delivery} />{/if}
  </header>
  {#if fills}
    <main class="fills">{@render children()}</main>
  {:else}
    <main style:visibility={gathers && !isGathered ? "hidden" : undefined}><div class="stack page">{@render children()}</div></main>
    {#if app.refusal !== undefined}<footer class="page"><Refused /></footer>{/if}
  {/if}
</div>

<style>
  .screen {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100dvh;
    padding: env(safe-area-inset-top) env(safe-area-inset-right) env(safe-area-inset-bottom) env(safe-area-inset-left);
  }
  header {
    display: flex;
    min-height: var(--target);
    background: var(--brand);
    color: var(--on-brand);
  }
  header > button {
    border: 0;
    background: none;
  }
  .titles {
    flex: 1;
    align-self: center;
    min-width: 0;
    padding-right: var(--gap);
    line-height: 1.2;
  }
  .titles:first-child {
    padding-left: 14px;
  }
  h1 {
    font-size: 1.15rem;
  }
  p {
    font-size: 0.8rem;
  }
  main {
    overflow-y: auto;
  }
  .page {
    width: min(100%, 44rem);
    margin-inline: auto;
    padding: 12px;
  }
</style>
