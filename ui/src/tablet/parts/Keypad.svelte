<!-- Digits for gloved fingers. It stands in the grid area `keypad`. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { decimalMark } from "../../shared/numbers";
  import { app } from "../app.svelte";
  import { t } from "../words";
  import Icon from "./Icon.svelte";

  interface Props {
    /** Named as in `KeyboardEvent.key`. */
    onkey: (key: string) => void;
    onsave: () => void;
    /** Where it is given, letters take the decimal mark's place. */
    onletters?: () => void;
    hasMinus?: boolean;
    /** The button between Erase and Save. */
    children: Snippet;
  }
  const { onkey, onsave, onletters, hasMinus = false, children }: Props = $props();
  const mark = $derived(decimalMark(app.language));
</script>

<div class="keypad">
  {#each "789456123" as digit (digit)}<button class="digit" onclick={() => onkey(digit)}>{digit}</button>{/each}
  {#if hasMinus}<button class="digit" onclick={() => onkey("-")}>−</button>{/if}
  <button class="digit" class:wide={!hasMinus} onclick={() => onkey("0")}>0</button>
  {#if onletters}
    <button aria-label={t("tally.letters")} onclick={onletters}>ABC</button>
  {:else}
    <button class="digit" onclick={() => onkey(mark)}>{mark}</button>
  {/if}
  <button class="erase" aria-label={t("tally.erase")} onclick={() => onkey("Backspace")}><Icon name="erase" /></button>
  <div class="side">{@render children()}</div>
  <button id="save" class="primary" onclick={onsave}><Icon name="tick" />{t("save")}</button>
</div>

<style>
  .keypad {
    display: grid;
    grid-area: keypad;
    grid-template: repeat(4, minmax(var(--target), 1fr)) / repeat(3, minmax(var(--target), 1fr)) minmax(5.2rem, 1.3fr);
    gap: var(--gap);
  }
  .keypad :global(button) {
    padding: 0 2px;
  }
  .digit {
    font-size: clamp(1.7rem, 5.5vmin, 2.6rem);
  }
  .wide {
    grid-column: span 2;
  }
  .erase {
    grid-area: 1 / 4;
    font-size: 1.3rem;
  }
  .side {
    display: grid;
    grid-area: 2 / 4;
    font-size: 0.9rem;
  }
  #save {
    flex-direction: column;
    grid-area: 3 / 4 / span 2;
  }
</style>
