<!-- On a revisit: last time's stems that still want a fate, and beside them those that have one. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Revisit } from "../../bindings/tablet";
  import Icon from "../parts/Icon.svelte";
  import { t } from "../words";
  import { describeEarlier } from "./describe";

  interface Props {
    revisit: Revisit;
    saved: number;
    /** The tag that is being typed. */
    tag: string;
    ontake: (tag: string) => void;
    onmore: () => void;
    /** The saved stems. */
    children: Snippet;
  }
  const { revisit, saved, tag, ontake, onmore, children }: Props = $props();
  let wantsSaved = $state(false);
  const showsSaved = $derived(wantsSaved || revisit.awaited === 0);
</script>

<div class="tabs">
  <button id="to-find" aria-pressed={!showsSaved} onclick={() => (wantsSaved = false)}>
    {t("revisit.toFind", { n: revisit.awaited })}
  </button>
  <button aria-pressed={showsSaved} onclick={() => (wantsSaved = true)}>{t("revisit.saved", { n: saved })}</button>
  <button onclick={() => ontake(revisit.new_tag)}><Icon name="plus" />{t("revisit.new")}</button>
</div>
{#if showsSaved}
  {@render children()}
{:else}
  <ul id="awaited">
    {#each revisit.next as stem (stem.tag)}
      <li>
        <button aria-current={stem.tag === tag} onclick={() => ontake(stem.tag)}>
          <strong>{stem.tag}</strong>
          <span class="clipped">{stem.species}</span>
          <span>{describeEarlier(stem)}</span>
          {#if stem.note}<span class="hint">{stem.note}</span>{/if}
        </button>
      </li>
    {/each}
  </ul>
  {#if revisit.next.length < revisit.awaited}
    <button onclick={onmore}>{t("list.more", { n: revisit.awaited - revisit.next.length })}</button>
  {/if}
{/if}

<style>
  .tabs {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 4px;
    padding: 4px;
    font-size: 0.85rem;
  }
  .tabs button {
    gap: 2px;
    padding-inline: 4px;
  }
  ul {
    list-style: none;
  }
  li button {
    display: grid;
    grid-template-columns: fit-content(30%) minmax(0, 1fr) fit-content(50%);
    gap: 2px 10px;
    width: 100%;
    border-width: 0 0 2px;
    border-color: var(--line-soft);
    border-radius: 0;
    font-weight: 400;
    text-align: left;
    overflow-wrap: anywhere;
  }
  li button[aria-current="true"] {
    box-shadow: inset 0 0 0 3px var(--focus);
  }
  strong {
    min-width: 2ch;
  }
  span {
    font-size: 0.88rem;
  }
  .hint {
    grid-column: 1 / -1;
  }
</style>
