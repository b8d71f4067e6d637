<!-- A titled list on the home screen, which offers a search once it is long. With no items it draws nothing. -->
<script lang="ts" generics="Item">
  import type { Snippet } from "svelte";
  import { t } from "../words";

  interface Props {
    id: string;
    title: string;
    items: Item[];
    /** The text that the search looks in. */
    name: (item: Item) => string;
    /** What fills an item's button: a `strong`, up to two marks beside it, and a `.hint` below. */
    row: Snippet<[Item]>;
    onopen: (item: Item) => void;
  }
  const { id, title, items, name, row, onopen }: Props = $props();
  const AT_FIRST = 5;
  const MORE = 25;
  let query = $state("");
  let listed = $state(AT_FIRST);
  const found = $derived(items.filter((item) => name(item).toLowerCase().includes(query.trim().toLowerCase())));
</script>

{#if items.length > 0}
  <section {id} class="stack">
    <h2>{title}</h2>
    {#if items.length > AT_FIRST}
      <input aria-label={t("list.find")} placeholder={t("list.find")} bind:value={query} autocomplete="off" />
    {/if}
    <ul class="stack">
      {#each found.slice(0, listed) as item, index (index)}
        <li><button onclick={() => onopen(item)}>{@render row(item)}</button></li>
      {/each}
    </ul>
    {#if found.length > listed}
      <button onclick={() => (listed += MORE)}>{t("list.more", { n: found.length - listed })}</button>
    {/if}
  </section>
{/if}

<style>
  section,
  ul {
    gap: var(--gap);
    list-style: none;
  }
  input::placeholder {
    color: var(--ink-soft);
  }
  li button {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto auto;
    gap: 4px var(--gap);
    width: 100%;
    padding-block: 10px;
    text-align: left;
  }
  li :global(strong) {
    font-size: 1.25rem;
  }
  li :global(.hint) {
    grid-column: 1 / -1;
    overflow-wrap: anywhere;
  }
</style>
