<!-- @component A window over the page, open for as long as it is drawn. -->
<script lang="ts">
  import { onMount, type Snippet } from "svelte";
  import { t } from "../messages/common";

  const { title, wide = false, onclose, children }: { title: string; wide?: boolean; onclose: () => unknown; children: Snippet } = $props();
  const id = $props.id();
  let dialog: HTMLDialogElement | undefined = $state();

  onMount(() => {
    const opener = document.activeElement;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>("input:not([readonly]), select, textarea")?.focus();
    return () => opener instanceof HTMLElement && opener.focus();
  });
</script>

<dialog bind:this={dialog} class:wide aria-labelledby={id} {onclose}>
  <div class="card">
    <div class="row apart">
      <h2 {id}>{title}</h2>
      <button type="button" onclick={() => dialog?.close()}>{t("close")}</button>
    </div>
    {@render children()}
  </div>
</dialog>

<style>
  dialog {
    width: min(40rem, 100% - 24px);
    max-width: none;
    padding: 0;
    border: 0;
    border-radius: var(--radius);
    color: inherit;
    box-shadow: 0 16px 48px #0c140e40;
  }

  .wide {
    width: min(64rem, 100% - 24px);
  }

  dialog::backdrop {
    background: #0c140e70;
  }
</style>
