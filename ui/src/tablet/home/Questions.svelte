<!-- What the coordinator has sent back with a question, or has rejected. -->
<script lang="ts">
  import type { Queried } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import { inTurn } from "../commands";
  import { keep, recall } from "../memo";
  import Refused from "../parts/Refused.svelte";
  import Sheet from "../parts/Sheet.svelte";
  import { t } from "../words";

  const MEMO = "rejections read";

  let questions = $state.raw<Queried[]>([]);
  let read = $state.raw<string[]>([]);
  let answering = $state.raw<Queried>();
  let answer = $state("");
  const shown = $derived(questions.filter(({ sent_back }) => !read.includes(sent_back.id)));

  async function load(): Promise<void> {
    read = (await recall(MEMO, { ids: [] as string[] })).ids;
    questions = await inTurn<Queried[]>("questions");
  }

  // A question may come by sync or in a bundle, and the status is read anew after either.
  $effect(() => {
    void app.delivery;
    void app.report(load());
  });

  function title({ kind, key }: Queried): string {
    return t("question-about", { kind, name: key.filter(Boolean).join(" · ") });
  }

  async function send(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const question = answering?.sent_back.id;
    if (await app.attempt(() => inTurn("answer_question", { question, answer }))) answering = undefined;
  }
</script>

{#each shown as it (it.sent_back.id)}
  {@const { id, record, rejected, remark, by } = it.sent_back}
  <section class="card stack question" class:rejected class:answered={it.answer !== null} aria-label={title(it)}>
    <h2>{title(it)}</h2>
    <p>{t(rejected ? "rejected-by" : "asked-by", { by })} <b>{remark}</b></p>
    {#if it.answer !== null}<p>{t("you-answered")} <b>{it.answer}</b></p>{/if}
    <div class="beside">
      {#if it.kind === "plots"}
        <button onclick={() => app.go({ screen: "visit", visit: record })}>{t("open-queried")}</button>
      {/if}
      {#if rejected}
        <button onclick={() => app.attempt(() => keep(MEMO, { ids: [...read, id] }))}>{t("rejection-read")}</button>
      {:else}
        <button class:primary={it.answer === null} onclick={() => ([answering, answer] = [it, ""])}>{t("answer-question")}</button>
      {/if}
    </div>
  </section>
{/each}

{#if answering}
  <Sheet title={title(answering)} onclose={() => (answering = undefined)}>
    <form class="stack" onsubmit={send}>
      <p><b>{answering.sent_back.remark}</b></p>
      <label>{t("your-answer")}<input name="answer" maxlength="1000" autocomplete="off" data-first bind:value={answer} /></label>
      <Refused />
      <button class="primary" disabled={answer.trim() === ""}>{t("send-answer")}</button>
    </form>
  </Sheet>
{/if}

<style>
  section {
    border: 2px solid var(--caution);
    background: var(--caution-wash);
  }
  section,
  form {
    overflow-wrap: anywhere;
  }
  .rejected {
    border-color: var(--danger);
    background: var(--danger-wash);
  }
  .answered {
    border-color: var(--line-soft);
    background: var(--paper);
  }
</style>
