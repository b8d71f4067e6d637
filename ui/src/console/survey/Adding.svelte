<!-- @component Chosen files of an XLSForm: what is wrong with them, and handing them to the tablets. -->
<script lang="ts">
  import type { Questionnaire } from "../../bindings/console";
  import { t as common } from "../messages/common";
  import { t } from "../messages/survey";
  import Dialog from "../parts/Dialog.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Refusal from "../parts/Refusal.svelte";
  import { fetched, Task } from "../work.svelte";
  import Findings from "./Findings.svelte";
  import { type Files, titleOf, uploadAll } from "./survey";

  interface Props {
    route: string;
    files: Files;
    questionnaires: Questionnaire[];
    onclose: () => unknown;
  }

  const { route, files, questionnaires, onclose }: Props = $props();
  const task = new Task();
  let addsTo: string | null = $state(null);
  const look = fetched(async () => {
    const adds_to = addsTo;
    return { adds_to, form: await uploadAll<Questionnaire | null>(`${route}/forms`, files, { adds_to, preview: true }) };
  });
  const form = $derived(look.value?.form);
  const isReady = $derived(look.value?.adds_to === addsTo && form?.questions !== 0);
  const despite_errors = $derived((form?.errors.length ?? 0) > 0);
  const replaced = $derived(questionnaires.find((it) => it.id === form?.id && (it.has_own_questions || (it.is_ready_made && !addsTo))));

  async function add(): Promise<void> {
    if (isReady && (await task.run(() => uploadAll(`${route}/forms`, files, { adds_to: addsTo, despite_errors })))) onclose();
  }
</script>

<Dialog title={files.map(({ name }) => name).join(", ")} {onclose}>
  {#if form !== null}
    <label class="field">
      {t("own.where")}
      <select bind:value={addsTo}>
        <option value={null}>{t("own.alone")}</option>
        {#each questionnaires.filter((it) => it.is_ready_made) as ready (ready.id)}
          <option value={ready.id}>{t("own.after", { title: titleOf(ready) })}</option>
        {/each}
      </select>
    </label>
  {/if}
  <Refusal refusal={look.refusal} />
  {#if form}
    <div>
      <h3>{titleOf(form)}</h3>
      <p class="hint">{[t("form.about", { version: form.version ?? "", n: form.questions }), ...form.languages].join(" · ")}</p>
    </div>
    {#if replaced}<p>{t("own.replaces", { version: replaced.version ?? "" })}</p>{/if}
    <p><b>{t("sealed")}</b> {form.personal.join(", ") || t("none")}<br /><span class="hint">{t("own.sealing")}</span></p>
    <Findings {form} />
  {:else if form === null}
    <p>{t("own.only-lists")}</p>
  {:else if !look.refusal}
    <p class="soft" role="status">{common("working")}</p>
  {/if}
  <Outcome {task} />
  <div class="row">
    <button class:primary={!despite_errors} aria-disabled={!isReady} onclick={add}>
      {t(despite_errors ? "own.add.despite" : "own.add")}
    </button>
  </div>
</Dialog>
