<!-- Records of any declared kind, one after another on the keypad, beside what they add up to. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { StoredRecord } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import Keypad from "../parts/Keypad.svelte";
  import Notice from "../parts/Notice.svelte";
  import Queried from "../parts/Queried.svelte";
  import Refused from "../parts/Refused.svelte";
  import { keepFocusAway, room } from "../parts/room";
  import Screen from "../parts/Screen.svelte";
  import Sheet from "../parts/Sheet.svelte";
  import TextSheet from "../parts/TextSheet.svelte";
  import Photos from "../photos/Photos.svelte";
  import SpeciesSearch from "../tally/SpeciesSearch.svelte";
  import { fieldName, t } from "../words";
  import Bar from "./Bar.svelte";
  import Bole from "./Bole.svelte";
  import Boxes from "./Boxes.svelte";
  import Drawing from "./Drawing.svelte";
  import { Filling, type Opening } from "./filling.svelte";
  import { asTyped, kindName } from "./names";
  import Rows from "./Rows.svelte";
  import Totals from "./Totals.svelte";

  const { kind, parent, given, correcting }: Opening = $props();
  const filling = new Filling(untrack(() => ({ kind, parent, given, correcting })));
  const { sheet, draft, column } = $derived(filling);
  const within = $derived(["plot", "gap", "core", "tree"].map((key) => asTyped(sheet?.parent?.values[key])));
  const hasList = $derived(kind !== "plots");
  let isListing = $state(false);
  const form = $state({ whole: 0, above: 0, seen: 0 });
  let pictured = $state<string>();

  $effect(() => {
    if (app.syncs > 0) filling.refresh();
  });

  function onkeydown(event: KeyboardEvent): void {
    if (sheet?.is_closed || document.querySelector("dialog[open]") || event.altKey || event.metaKey || event.ctrlKey) return;
    const isOnButton = event.target instanceof HTMLButtonElement;
    if (isOnButton && (event.key === "Enter" || event.key === " ")) return;
    if (event.key === "Enter") {
      if (!event.repeat) filling.pressEnter();
    } else if (event.key === "ArrowRight") {
      filling.next();
    } else if ([...event.key].length === 1 || event.key === "Backspace") {
      if (isOnButton) event.target.blur();
      filling.press(event.key);
    } else {
      return;
    }
    event.preventDefault();
  }

  /** Enough of what is being typed to draw it. */
  function sketch(typed: Record<string, string>): StoredRecord["values"] {
    return Object.fromEntries(Object.entries(typed).map(([name, text]) => [name, Math.abs(Number(text.replace(",", "."))) || text]));
  }

  function pick(record: StoredRecord): void {
    isListing = false;
    if (sheet?.job.opens) app.back({ screen: "subject", id: record.id });
    else filling.correct(record);
  }
</script>

<svelte:window {onkeydown} />

{#snippet results()}
  {#if sheet}
    <div class="card stack results">
      <Totals {sheet} />
      {#if kind === "felled_trees" && draft?.correcting === null}<Bole tree={{ values: sketch(draft.typed) }} pieces={[]} />{/if}
      <Drawing {sheet} />
      {#if sheet.rows.length === 0}<p class="hint">{t("worksheet.none")}</p>{/if}
      <Rows {sheet} correcting={draft?.correcting} onpick={sheet.is_closed || correcting ? undefined : pick} />
    </div>
  {/if}
{/snippet}

<Screen title={kindName(kind)} subtitle={within.filter(Boolean).join(" · ")} fills={sheet?.is_closed === false}>
  {#if sheet?.is_closed}
    <Notice tone="caution">{t("refusal.closed")}</Notice>
    {@render results()}
  {:else if sheet && draft}
    {@const isRoomy = room.isRoomy}
    <div class="worksheet" class:roomy={isRoomy} class:landscape={room.isLandscape} {@attach keepFocusAway}>
      {#if isRoomy && hasList}<section aria-label={t("worksheet.list")}>{@render results()}</section>{/if}
      <Bar {filling} {sheet} onphotos={(id) => (pictured = id)} onlist={isRoomy ? undefined : () => (isListing = true)} />
      <div class="form" bind:clientHeight={form.seen} onscroll={(event) => (form.above = event.currentTarget.scrollTop)}>
        <div bind:clientHeight={form.whole}><Boxes {filling} {sheet} typed={draft.typed} /></div>
      </div>
      {#if form.whole - form.above - form.seen > 8}<div class="below" aria-hidden="true">▼</div>{/if}
      <Keypad
        hasMinus={column?.holds.type === "number" && column.holds.min < 0}
        onkey={(key) => (key === "-" ? filling.negate() : filling.press(key))}
        onsave={() => filling.save()}
      >
        <button onclick={() => filling.next()}>{t("worksheet.next")}</button>
      </Keypad>
    </div>

    {#if filling.queries}
      <Queried queries={filling.queries} onconfirm={(reason) => filling.save(reason)} onclose={() => (filling.queries = undefined)} />
    {:else if draft.writing === "species"}
      <SpeciesSearch onchoose={(species) => filling.set("species", species)} onclose={() => filling.write("")} />
    {:else if draft.writing}
      {@const name = draft.writing}
      <TextSheet
        {name}
        title={fieldName(name)}
        value={draft.typed[name] ?? ""}
        ontext={(text) => filling.set(name, text)}
        onclose={() => filling.write("")}
      />
    {:else if pictured}
      <Sheet
        title={t("photos")}
        onclose={() => {
          pictured = undefined;
          filling.refresh();
        }}
      >
        <Photos record={pictured} />
        <Refused />
      </Sheet>
    {:else if isListing}
      <Sheet title={kindName(kind)} onclose={() => (isListing = false)}>{@render results()}</Sheet>
    {/if}
  {:else if sheet}
    <Refused />
  {/if}
</Screen>

<style>
  .worksheet {
    --gap: 4px;
    display: grid;
    grid-template: "bar" auto "form" minmax(0, 1fr) "keypad" auto / minmax(0, 1fr);
    gap: var(--gap);
    height: 100%;
    padding: var(--gap);
  }
  .form {
    grid-area: form;
    overflow-y: auto;
    scroll-padding-bottom: 14px;
  }
  /* A thin scroll bar does not show in glare. */
  .below {
    z-index: 1;
    grid-area: form;
    align-self: end;
    border-radius: 4px;
    background: var(--ink);
    color: var(--paper);
    font-size: 10px;
    line-height: 12px;
    text-align: center;
    pointer-events: none;
  }
  section {
    display: grid;
    grid-area: list;
    overflow-y: auto;
    contain: size;
  }
  .landscape {
    grid-template: "bar keypad" auto "form keypad" minmax(0, 1fr) / minmax(0, 1.3fr) minmax(min-content, 1fr);
  }
  .roomy {
    --gap: 10px;
    grid-template: "list" minmax(9rem, 1fr) "bar" auto "form" minmax(0, auto) "keypad" 17rem / minmax(0, 1fr);
  }
  .roomy.landscape {
    grid-template:
      "bar form" auto
      "list form" minmax(0, 1fr)
      "list keypad" max(254px, 36%) / minmax(0, 1fr) minmax(0, 1.25fr);
  }
</style>
