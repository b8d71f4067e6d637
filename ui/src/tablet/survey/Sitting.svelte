<!-- An interview, one topic at a time. Leaving the screen pauses it. -->
<script lang="ts">
  import { onMount, tick, untrack } from "svelte";
  import type { Household } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import Icon from "../parts/Icon.svelte";
  import Refused from "../parts/Refused.svelte";
  import Screen from "../parts/Screen.svelte";
  import { t } from "../words";
  import { commands } from "./commands";
  import Consent from "./Consent.svelte";
  import Contents from "./Contents.svelte";
  import Ending from "./Ending.svelte";
  import { Session } from "./session.svelte";
  import Topic from "./Topic.svelte";

  const { response }: { response: string } = $props();
  const session = new Session(untrack(() => response));
  const page = $derived(session.page);
  const isOpen = $derived(page?.label.is_open ?? false);
  const hasBlanks = $derived(session.showsBlanks && Boolean(session.topic?.problems));
  let household = $state.raw<Household>();
  let showsContents = $state(false);
  let scroller = $state<HTMLElement>();

  async function load(): Promise<void> {
    if ((await session.step({ step: "resume" })) && session.page) household = await commands.household(session.page.label.entry);
  }

  onMount(() => void app.report(load()));

  async function finish(): Promise<void> {
    if (await app.attempt(() => commands.finish(session.response))) app.back();
  }

  async function next(): Promise<void> {
    if (await session.next()) return;
    await tick();
    scroller?.querySelector(".flawed")?.scrollIntoView({ block: "center" });
  }
</script>

<Screen title={page?.label.entry.household || (page?.title ?? t("survey"))} subtitle={page?.label.entry.household ? page.title : undefined} fills>
  <div class="sitting">
    {#key JSON.stringify(page?.place)}
      <div class="scroller" bind:this={scroller}>
        <div class="stack page">
          {#if page?.place === "end"}
            <Ending {session} {page} />
          {:else if page}
            <h2 id="topic">{session.topic?.title ?? t("consent")}</h2>
            <fieldset class="stack" disabled={!isOpen}>
              {#if page.place === "consent"}
                <Consent {session} {page} />
              {:else}
                <Topic {session} items={page.items} earlier={household?.earlier ?? []} />
              {/if}
            </fieldset>
          {/if}
        </div>
      </div>
    {/key}
    <footer>
      <div class="page">
        <Refused />
        {#if page}
          <nav>
            <button aria-label={t("topic.previous")} disabled={session.index < 1} onclick={() => session.go(session.places[session.index - 1])}>
              <Icon name="back" />
            </button>
            <button id="contents" aria-label={t("topic.contents")} onclick={() => (showsContents = true)}>
              <Icon name="list" />{session.index + 1}/{session.places.length}
            </button>
            {#if page.place !== "end"}
              <button id="next" class:primary={!hasBlanks} disabled={page.place === "consent" && !page.consent} onclick={next}>
                {t(hasBlanks ? "topic.later" : "topic.next")}
              </button>
            {:else if isOpen && page.topics.every(({ problems }) => problems === 0)}
              <button class="primary" onclick={finish}>{t("interview.finish")}</button>
            {:else}
              <button onclick={() => app.back()}>{t(isOpen ? "topic.pause" : "dismiss")}</button>
            {/if}
          </nav>
        {/if}
      </div>
    </footer>
  </div>
</Screen>

{#if showsContents && page}<Contents {session} {page} {household} onclose={() => (showsContents = false)} />{/if}

<style>
  .sitting {
    display: grid;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100%;
  }
  .scroller {
    overflow-y: auto;
  }
  .page {
    width: min(100%, 44rem);
    margin-inline: auto;
    padding: 12px;
  }
  h2 {
    font-size: 1.35rem;
    overflow-wrap: anywhere;
  }
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  /* A finished interview is read, so its answers keep their contrast. */
  fieldset :global(:is(button[aria-pressed="true"], input, textarea):disabled) {
    border-color: var(--ink);
    background: var(--brand-wash);
    color: var(--ink);
    opacity: 1;
  }
  footer {
    border-top: 2px solid var(--line-soft);
    background: var(--paper);
  }
  footer .page {
    display: grid;
    gap: var(--gap);
    padding-block: 6px;
  }
  nav {
    display: grid;
    grid-template-columns: auto auto 1fr;
    gap: var(--gap);
  }
</style>
