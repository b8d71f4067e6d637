<!-- A question laid over a screen. It is open for as long as it is mounted. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { t } from "../words";
  import Icon from "./Icon.svelte";

  const { title, onclose, children }: { title: string; onclose: () => void; children: Snippet } = $props();

  function open(dialog: HTMLDialogElement): void {
    dialog.showModal();
    dialog.querySelector<HTMLElement>("[data-first]")?.focus();
  }
</script>

<dialog aria-label={title} {onclose} {@attach open}>
  <header>
    <h2>{title}</h2>
    <button aria-label={t("dismiss")} onclick={onclose}><Icon name="close" /></button>
  </header>
  <div class="stack">{@render children()}</div>
</dialog>

<style>
  /* It hangs from the top, clear of the on-screen keyboard. */
  dialog {
    width: min(100% - 12px, 36rem);
    max-width: none;
    max-height: calc(100dvh - 12px);
    margin: 6px auto auto;
    padding: 0 12px 12px;
    border: 2px solid var(--ink);
    border-radius: var(--radius);
    background: var(--ground);
    color: var(--ink);
    scroll-padding-top: 5rem;
  }
  dialog::backdrop {
    background: rgb(0 0 0 / 60%);
  }
  header {
    position: sticky;
    top: 0;
    z-index: 1;
    display: flex;
    gap: var(--gap);
    align-items: center;
    justify-content: space-between;
    padding-block: var(--gap);
    background: var(--ground);
    overflow-wrap: anywhere;
  }
</style>
