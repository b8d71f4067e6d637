<!-- What has just happened: a refusal, the correction under way, or the last record and its result. -->
<script lang="ts">
  import type { Worksheet } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import Icon from "../parts/Icon.svelte";
  import Refused from "../parts/Refused.svelte";
  import { t } from "../words";
  import type { Filling } from "./filling.svelte";
  import { advice, describeOutcome, outcomeName, titleOf } from "./names";

  interface Props {
    filling: Filling;
    sheet: Worksheet;
    onphotos: (record: string) => void;
    /** Where the list is not in view. */
    onlist?: () => void;
  }
  const { filling, sheet, onphotos, onlist }: Props = $props();
  const correcting = $derived(filling.draft?.correcting);
  const saved = $derived(sheet.rows.find(({ record }) => record.id === filling.last?.id));
</script>

{#snippet camera(record: string)}
  <button aria-label={t("photos")} onclick={() => onphotos(record)}><Icon name="camera" /></button>
{/snippet}

<div id="last-step">
  {#if app.refusal !== undefined}
    <div class="refusal"><Refused /></div>
  {:else if correcting}
    <p class="caution"><strong>{t("worksheet.correcting")}</strong></p>
    {#if !sheet.job.opens && sheet.job.kind.name !== "plots"}
      <button class="danger" onclick={() => filling.remove(correcting)}>{t("tally.remove")}</button>
      {@render camera(correcting)}
    {/if}
    <button aria-label={t("cancel")} onclick={() => filling.cancelCorrection()}><Icon name="close" /></button>
  {:else}
    {#if saved}
      {@const outcome = saved.outcomes.at(-1)}
      <p class="saved" role="status">
        <strong class="clipped">
          {t("step.added", { tag: titleOf(sheet.job.kind, saved.record) || sheet.rows.indexOf(saved) + 1 })}
        </strong>
        {#if outcome}<span class="clipped">{outcomeName(outcome)} {describeOutcome(outcome)}</span>{/if}
      </p>
      {@render camera(saved.record.id)}
    {:else if filling.last?.isRemoved}
      {@const { id } = filling.last}
      <p class="caution" role="status"><strong>{t("step.removed", { tag: "" })}</strong></p>
      <button onclick={() => filling.restore(id)}><Icon name="undo" />{t("tally.undo")}</button>
    {:else}
      <p class="hint">{advice(sheet.job.kind)}</p>
    {/if}
    {#if onlist}
      <button aria-label={t("worksheet.list")} onclick={onlist}><Icon name="list" />{sheet.rows.length}</button>
    {/if}
  {/if}
</div>

<style>
  #last-step {
    display: flex;
    grid-area: bar;
    gap: var(--gap);
    min-height: var(--target);
  }
  p,
  .refusal {
    display: grid;
    flex: 1;
    min-width: 0;
  }
  p {
    align-content: center;
    padding-inline: 8px;
    border-radius: var(--radius);
    font-size: 0.88rem;
    line-height: 1.15;
  }
  .hint,
  p span {
    font-size: 0.78rem;
  }
  button {
    padding-inline: 10px;
  }
  .saved {
    background: var(--brand-wash);
    color: var(--brand);
  }
  .caution {
    background: var(--caution-wash);
    color: var(--caution);
  }
</style>
