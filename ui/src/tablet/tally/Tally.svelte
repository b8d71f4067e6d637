<!-- The stem tally, where a crew spends its day. A usual stem is its digits, a species and Save. -->
<script lang="ts">
  import { onDestroy, untrack } from "svelte";
  import { app } from "../app.svelte";
  import Icon from "../parts/Icon.svelte";
  import Keypad from "../parts/Keypad.svelte";
  import Notice from "../parts/Notice.svelte";
  import Queried from "../parts/Queried.svelte";
  import Refused from "../parts/Refused.svelte";
  import { keepFocusAway, room } from "../parts/room";
  import Screen from "../parts/Screen.svelte";
  import Sheet from "../parts/Sheet.svelte";
  import StockFigures from "../parts/StockFigures.svelte";
  import TextSheet from "../parts/TextSheet.svelte";
  import { t } from "../words";
  import Awaited from "./Awaited.svelte";
  import Fields from "./Fields.svelte";
  import { isTypingKey } from "./keys";
  import LastStep from "./LastStep.svelte";
  import More from "./More.svelte";
  import { keptOpen } from "./opened.svelte";
  import RecentSpecies from "./RecentSpecies.svelte";
  import { Session } from "./session.svelte";
  import SpeciesSearch from "./SpeciesSearch.svelte";
  import StemList from "./StemList.svelte";

  const { id }: { id: string } = $props();
  const opened = keptOpen(untrack(() => id), () => session.typing !== undefined);
  const session = new Session(untrack(() => id));
  onDestroy(() => session.leave());
  const hasRoomForList = $derived(room.isRoomy);
  const tally = $derived(session.tally);
  const isOpen = $derived(tally?.visit.progress === "in_progress");

  function closeSheet(): void {
    opened.sheet = opened.page = opened.input = undefined;
  }

  $effect(() => {
    if (app.syncs > 0) session.refresh();
  });

  function onkeydown(event: KeyboardEvent): void {
    if (!isOpen || document.querySelector("dialog[open]") || event.altKey || event.metaKey) return;
    const onAnotherButton = event.target instanceof Element && event.target.matches("button:not([data-field])");
    if (event.ctrlKey) {
      if (event.key !== "z") return;
      session.undo();
    } else if (onAnotherButton && (event.key === "Enter" || event.key === " ")) {
      return;
    } else if (event.key === "Enter") {
      if (!event.repeat) session.pressEnter();
    } else if (event.key === "/" && session.typing?.draft.field !== "tag") {
      opened.sheet = "species";
    } else if (isTypingKey(event.key)) {
      // The Enter that ends a caliper's reading must save it, and not press a button.
      if (event.target instanceof HTMLElement) event.target.blur();
      session.press(event.key);
    } else {
      return;
    }
    event.preventDefault();
  }

  function takeUp(tag: string): void {
    session.cancelCorrection();
    session.takeUp({ tag });
    closeSheet();
  }

  function takeAsGirth(): void {
    session.set({ is_girth: true });
    session.mend();
  }

  function correct(stem: string): void {
    session.correct(stem);
    closeSheet();
  }
</script>

<svelte:window {onkeydown} onfocusin={({ target }) => target instanceof HTMLInputElement && (opened.input = target.name)} />

<Screen
  title={tally?.visit.plot ?? ""}
  subtitle={tally && `${tally.visit.checks_campaign ? t("blind") : tally.visit.campaign} · ${tally.visit.stratum}`}
  fills={isOpen}
>
  {#if tally && !isOpen}
    <div class="card"><StockFigures {tally} /></div>
    <Notice tone="caution">{t("refusal.closed")}</Notice>
    <StemList {tally} onmore={() => session.listMore()} />
  {:else if tally && session.typing}
    {@const { draft } = session.typing}
    {@const { entry } = draft}
    {#snippet saved()}
      <StemList {tally} correcting={draft.correcting} onpick={correct} onmore={() => session.listMore()} />
    {/snippet}
    {#snippet stems()}
      {#if tally.revisit}
        <Awaited revisit={tally.revisit} saved={tally.visit.stems} tag={entry.tag} ontake={takeUp} onmore={() => session.listMore()}>
          {@render saved()}
        </Awaited>
      {:else}
        {@render saved()}
      {/if}
    {/snippet}

    <div class="tally" class:roomy={hasRoomForList} class:landscape={room.isLandscape} {@attach keepFocusAway}>
      <div class="totals">
        <StockFigures {tally} />
        {#if !hasRoomForList}
          {@const needsALook = tally.flagged > 0 || tally.stock.state === "unknown"}
          <button class:needsALook aria-label={t("tally.list")} onclick={() => (opened.sheet = "stems")}>
            <Icon name={needsALook ? "flag" : "list"} />{tally.revisit?.awaited || ""}
          </button>
        {/if}
      </div>
      {#if hasRoomForList}<section class="stems" aria-label={t("tally.list")}>{@render stems()}</section>{/if}
      <LastStep {session} {tally} {draft} />
      <Fields {session} typing={session.typing} />
      <RecentSpecies
        recent={tally.recent_species}
        chosen={draft.entry.species}
        onchoose={(species) => session.set({ species })}
        onsearch={() => (opened.sheet = "species")}
      />
      <Keypad
        onkey={(key) => session.press(key)}
        onsave={() => session.save()}
        onletters={draft.field === "tag" ? () => (opened.sheet = "tag") : undefined}
      >
        {@const { note, pom_height_m, tree, replaces_tag, is_estimated, declared } = entry}
        {@const details = [note, pom_height_m, tree, replaces_tag, is_estimated, ...Object.values(declared)]}
        {@const status = `${t(`status.${entry.status}.short`)}…`}
        <button
          id="status"
          aria-label={status}
          class:needsALook={entry.status !== "live" || details.some(Boolean)}
          onclick={() => (opened.sheet = "status")}
        >
          {status}<small>{t("more.short")}</small>
        </button>
      </Keypad>
    </div>

    {#if session.queries}
      <Queried
        queries={session.queries}
        onconfirm={(reason) => session.save(reason)}
        onclose={() => session.mend()}
        ongirth={takeAsGirth}
        hasEarlier={Boolean(session.hint?.earlier)}
      />
    {:else if opened.sheet === "species"}
      <SpeciesSearch onchoose={(species) => session.set({ species })} onclose={closeSheet} />
    {:else if opened.sheet === "stems"}
      <Sheet title={t("tally.list")} onclose={closeSheet}>{@render stems()}</Sheet>
    {:else if opened.sheet === "status"}
      <More {session} {tally} {draft} bind:page={opened.page} onclose={closeSheet} />
    {:else if opened.sheet === "tag"}
      <TextSheet
        name="tag"
        title={t("field.tag")}
        value={entry.tag}
        ontext={(tag) => session.setTag(tag)}
        onclose={() => {
          session.enter("dbh_cm");
          closeSheet();
        }}
      />
    {/if}
  {:else if isOpen}
    <Refused />
  {/if}
</Screen>

<style>
  .tally {
    --gap: 4px;
    display: grid;
    grid-template:
      "totals" auto
      "last" auto
      "fields" auto
      "species" minmax(var(--target), 1fr)
      "keypad" minmax(min-content, 1.9fr) / minmax(0, 1fr);
    gap: var(--gap);
    height: 100%;
    padding: var(--gap);
  }
  .totals {
    display: flex;
    grid-area: totals;
    gap: 12px;
    align-items: center;
    padding-left: 6px;
  }
  .totals button {
    gap: 2px;
    padding-inline: 6px;
  }
  #status {
    flex-direction: column;
    gap: 0;
  }
  small {
    font-weight: 400;
  }
  .needsALook {
    border-color: var(--caution);
    background: var(--caution-wash);
    color: var(--caution);
  }
  .stems {
    grid-area: stems;
    overflow-y: auto;
    /* No round corners: with no GPU, WebKit takes most of a second to clip a list to them when it first scrolls. */
    border: 2px solid var(--line-soft);
    background: var(--paper);
    contain: size;
  }
  .roomy {
    --gap: 10px;
    grid-template:
      "totals" auto
      "stems" minmax(7rem, 1fr)
      "last" auto
      "fields" auto
      "species" minmax(122px, 0.45fr)
      "keypad" minmax(min-content, 1.2fr) / minmax(0, 1fr);
  }
  .roomy .totals {
    padding: 4px 14px;
    font-size: 1.3rem;
  }
  .landscape {
    grid-template:
      "totals keypad" auto
      "last keypad" auto
      "fields keypad" auto
      "species keypad" minmax(var(--target), 1fr) / minmax(0, 1.2fr) minmax(min-content, 1fr);
  }
  .roomy.landscape {
    grid-template:
      "totals fields" auto
      "last fields" auto
      "stems species" minmax(var(--target), 1fr)
      "stems keypad" minmax(min-content, 2fr) / minmax(0, 1fr) minmax(0, 1.3fr);
  }
</style>
