<!-- @component Stands where there is nothing to show yet, and says how something gets there. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  const { title, children }: { title: string; children?: Snippet } = $props();
</script>

<div class="stack">
  <h2>{title}</h2>
  {@render children?.()}
</div>

<style>
  div {
    justify-items: center;
    padding: 40px 20px;
    border: 1px dashed var(--line);
    border-radius: var(--radius);
    color: var(--ink-soft);
    text-align: center;
  }
</style>
