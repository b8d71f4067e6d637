<!-- One line that never moves the keypad: a refusal, the correction under way, or the last step and its undo. -->
<script lang="ts">
  import type { StemDraft, Tally } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import Icon from "../parts/Icon.svelte";
  import Refused from "../parts/Refused.svelte";
  import { explainFlag, measured, t } from "../words";
  import type { Session } from "./session.svelte";

  const { session, tally, draft }: { session: Session; tally: Tally; draft: StemDraft } = $props();
  const step = $derived(session.undone ?? tally.last_step);
</script>

<div id="last-step">
  {#if app.refusal !== undefined}
    <div class="refusal"><Refused /></div>
  {:else if draft.correcting !== null}
    {@const stem = draft.correcting}
    <p class="caution"><strong>{t("tally.correcting")}</strong></p>
    <button class="danger" onclick={() => session.remove(stem)}>{t("tally.remove")}</button>
    <button aria-label={t("cancel")} onclick={() => session.cancelCorrection()}><Icon name="close" /></button>
  {:else if step}
    {@const { action, stem } = step}
    <p class={session.undone || stem.flags.length > 0 ? "caution" : "saved"} role="status">
      <strong class="clipped">
        {#if session.undone}{t("step.undone")} ·{/if}
        {t(`step.${action}`, { tag: stem.tag })} · {stem.dbh_cm === null ? t(`status.${stem.status}`) : `${measured(stem.dbh_cm)} cm`}
      </strong>
      <span>{stem.flags[0] ? explainFlag(stem.flags[0]) : stem.species}</span>
    </p>
    <button aria-label={t("tally.undo")} disabled={!tally.last_step} onclick={() => session.undo()}>
      <Icon name="undo" /><span class="word">{t("tally.undo")}</span>
    </button>
  {:else}
    <p class="hint">{t("tally.how")}</p>
  {/if}
</div>

<style>
  #last-step {
    position: relative;
    display: flex;
    grid-area: last;
    gap: var(--gap);
    height: max(var(--target), 3.2rem);
    container-type: inline-size;
  }
  p {
    display: grid;
    flex: 1;
    align-content: center;
    min-width: 0;
    padding-inline: 10px;
    overflow: hidden;
    border-radius: var(--radius);
    font-size: 0.88rem;
    line-height: 1.15;
  }
  p span {
    max-height: 2.3em;
    overflow: hidden;
    font-size: 0.78rem;
  }
  .saved {
    background: var(--brand-wash);
    color: var(--brand);
  }
  .caution {
    background: var(--caution-wash);
    color: var(--caution);
  }
  /* A long refusal grows upwards, over the totals. */
  .refusal {
    position: absolute;
    inset: auto 0 0;
    display: grid;
    min-height: 100%;
  }
  @container (max-width: 420px) {
    .word {
      display: none;
    }
  }
</style>
