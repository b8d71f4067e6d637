<!-- @component Links to the views of a page, each with an address of its own. -->
<script lang="ts">
  import { addressOf } from "../address.svelte";

  interface Props {
    label: string;
    page: string;
    tabs: { name: string; title: string }[];
    current: string;
  }

  const { label, page, tabs, current }: Props = $props();
</script>

<nav aria-label={label}>
  {#each tabs as { name, title } (name)}
    <a href={addressOf(page, name)} aria-current={name === current ? "page" : undefined}>{title}</a>
  {/each}
</nav>

<style>
  nav {
    display: flex;
    flex-wrap: wrap;
    gap: 0 24px;
    border-bottom: 1px solid var(--line-soft);
  }

  a {
    margin-bottom: -1px;
    padding: 8px 2px;
    border-bottom: 3px solid transparent;
    color: var(--ink-soft);
    font-weight: 600;
    text-decoration: none;
  }

  a:hover {
    border-color: var(--line-soft);
  }

  a[aria-current] {
    border-color: var(--brand);
    color: var(--brand);
  }
</style>
