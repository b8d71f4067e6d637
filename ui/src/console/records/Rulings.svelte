<!-- @component The buttons that approve a record, send it back, reject it or reopen it. -->
<script lang="ts">
  import type { RecordShown, Ruling, RulingMade } from "../../bindings/console";
  import { send } from "../api";
  import { t } from "../messages/records";
  import Dialog from "../parts/Dialog.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import type { Task } from "../work.svelte";

  const { project, shown, task }: { project: string; shown: RecordShown; task: Task } = $props();
  let asking: "send_back" | "reject" | null = $state(null);
  let remark = $state("");

  /** One button stays in place through all three, and so keeps the keyboard's focus. */
  const main = $derived(shown.standing === "rejected" || shown.review === "approved" ? "reopen" : shown.review && "approve");

  async function rule(ruling: Ruling): Promise<void> {
    const made: RulingMade = { record: shown.record.id, seen: shown.seen, ruling, remark: asking ? remark : "" };
    if (await task.run(() => send("POST", `projects/${project}/rulings`, made).then(() => t(`ruled.${ruling}`)))) {
      [asking, remark] = [null, ""];
    }
  }
</script>

{#if main}
  <button class:primary={main === "approve"} aria-busy={task.busy} onclick={({ detail }) => detail < 2 && rule(main)}>{t(`ruling.${main}`)}</button>
{/if}
{#if shown.review && shown.crew}<button onclick={() => (asking = "send_back")}>{t("ruling.send_back")}</button>{/if}
{#if shown.is_fieldwork && ["counted", "set_apart"].includes(shown.standing)}
  <button onclick={() => (asking = "reject")}>{t("ruling.reject")}</button>
{/if}

{#if asking}
  {@const ruling = asking}
  <Dialog title={t(`ruling.${ruling}`)} onclose={() => (asking = null)}>
    <form class="stack" onsubmit={(event) => (event.preventDefault(), rule(ruling))}>
      <p class="soft">{t(`lead.${ruling}`)}</p>
      <label class="field">
        {t(`remark.${ruling}`, { crew: shown.crew ?? "" })}
        <textarea required maxlength="500" rows="3" bind:value={remark}></textarea>
      </label>
      {#if task.refusal}<Outcome {task} />{/if}
      <p><button class="primary" aria-busy={task.busy}>{t(`ruling.${ruling}`)}</button></p>
    </form>
  </Dialog>
{/if}
