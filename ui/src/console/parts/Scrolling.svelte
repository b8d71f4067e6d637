<!-- @component Lets a table that is wider than the window scroll sideways, by keyboard too. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  const { label, children }: { label: string; children: Snippet } = $props();
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div role="group" aria-label={label} tabindex="0">{@render children()}</div>

<style>
  div {
    position: relative;
    overflow-x: auto;
    /* A shadow on the right edge says that there is more. The cover that scrolls with the table hides it at the end. */
    background:
      linear-gradient(to left, var(--paper) 16px, transparent) right / 32px 100% no-repeat local,
      linear-gradient(to left, var(--line-soft), transparent) right / 14px 100% no-repeat scroll;
  }
</style>
