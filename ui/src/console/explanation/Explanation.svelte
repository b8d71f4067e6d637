<!-- @component The window that explains a figure, and leads down to its inputs and back. -->
<script lang="ts">
  import { onDestroy, untrack } from "svelte";
  import type { Explained } from "../../bindings/console";
  import { get } from "../api";
  import { app } from "../app.svelte";
  import { explaining, type Followed } from "../explaining.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/results";
  import { figureInWords } from "../names";
  import RowRecord from "./RowRecord.svelte";
  import Workings from "./Workings.svelte";

  const { project, revision }: { project: string; revision: number } = $props();
  let dialog: HTMLDialogElement | undefined = $state();
  let heading: HTMLElement | undefined = $state();

  const shown = $derived(explaining.trail.at(-1));
  // New records do not replace what is being read.
  const step = $derived(typeof shown === "string" ? untrack(() => ask(shown)) : shown?.step);

  $effect(() => {
    if (!shown) return dialog?.close();
    dialog?.showModal();
    heading?.focus();
  });
  onDestroy(close);

  function ask(name: string): Promise<Explained> {
    return get(`projects/${project}/figure`, { name, revision, period: explaining.period });
  }

  function titleOf(followed: Followed): string {
    return typeof followed === "string" ? figureInWords(followed) : followed.title;
  }

  function close(): void {
    explaining.trail = [];
  }
</script>

<svelte:window onhashchange={close} />

<dialog bind:this={dialog} aria-labelledby="explanation-title" onclose={close}>
  {#if shown && step}
    <div class="card">
      <div class="top">
        <h2 id="explanation-title" tabindex="-1" bind:this={heading}>{titleOf(shown)}</h2>
        {#if explaining.trail.length > 1}<button onclick={() => explaining.trail.pop()}>{t("explain.back")}</button>{/if}
        <button onclick={() => dialog?.close()}>{common("close")}</button>
      </div>
      {#if explaining.trail.length > 1}
        <p class="hint">
          {#each explaining.trail.slice(0, -1) as above, index (index)}
            <button class="link" onclick={() => explaining.trail.splice(index + 1)}>{titleOf(above)}</button><span aria-hidden="true">›</span>
          {/each}
        </p>
      {/if}
      {#if explaining.period}<p class="notice good">{t("explain.as-closed")}</p>{/if}
      {#await step}
        <p class="soft" role="status">{common("loading")}</p>
      {:then step}
        {#key step}<Workings {step} />{/key}
      {:catch error}
        <p class="notice bad" role="alert">{untrack(() => app.explain(error))}</p>
      {/await}
      {#if typeof shown !== "string" && shown.record}<RowRecord {project} {revision} record={shown.record} />{/if}
    </div>
  {/if}
</dialog>

<style>
  dialog {
    width: min(100% - 16px, 60rem);
    max-width: none;
    margin-top: 5vh;
    max-height: 90vh;
    padding: 0;
    border: 0;
    border-radius: var(--radius);
    color: inherit;
    scroll-padding-top: 4rem;
  }

  dialog::backdrop {
    background: rgb(12 20 14 / 50%);
  }

  .top {
    position: sticky;
    z-index: 1;
    top: 0;
    display: flex;
    align-items: start;
    gap: 8px;
    margin-block: -8px;
    padding-block: 8px;
    background: var(--paper);
  }

  .hint {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 6px;
  }

  h2 {
    margin-right: auto;
    outline: none;
  }
</style>
