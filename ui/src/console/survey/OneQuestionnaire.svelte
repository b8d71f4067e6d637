<script lang="ts">
  import type { FormChange, Questionnaire } from "../../bindings/console";
  import { download, send } from "../api";
  import { app } from "../app.svelte";
  import { t } from "../messages/survey";
  import Confirm from "../parts/Confirm.svelte";
  import Icon from "../parts/Icon.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import { Task } from "../work.svelte";
  import Findings from "./Findings.svelte";
  import { titleOf } from "./survey";

  const { route, form }: { route: string; form: Questionnaire } = $props();
  const id = $props.id();
  const task = new Task();
  let isRestoring = $state(false);
  const versions = $derived(Object.entries(form.responses));
  const responses = $derived(versions.reduce((sum, [, n]) => sum + (n ?? 0), 0));

  const change = (what: FormChange): Promise<void> => send("PUT", `${route}/forms`, what);

  function save(file: string, with_personal_data = false): void {
    void task.run(() => download(`${route}/${file}`, { form: form.id, with_personal_data }));
  }
</script>

<div class="stack form" role="group" aria-labelledby={id}>
  <div>
    <div class="row">
      <h3 {id}>{titleOf(form)}</h3>
      {#if form.is_ready_made}<span class="badge good">{t("form.ready-made")}</span>{/if}
      {#if form.has_own_questions}<span class="badge plain">{t("own.title")}</span>{/if}
      {#if form.version === null}<span class="badge plain">{t("form.imported")}</span>{/if}
      {#if form.is_closed}<span class="badge">{t("form.closed")}</span>{/if}
    </div>
    <p class="hint">
      <code>{form.id}</code>
      {#if form.version !== null}{t("form.about", { version: form.version, n: form.questions })} ·{/if}
      {t("form.responses", { n: responses })}
    </p>
    {#each versions.filter(([version]) => version && version !== form.version) as [version, n] (version)}
      <p class="hint">{t("form.earlier", { version, n: n ?? 0 })}</p>
    {/each}
  </div>
  <Findings {form} />
  <div class="row">
    {#if responses > 0}
      <button onclick={() => save("answers")}><Icon name="export" />{t("form.answers")}</button>
      {#if app.seesPersonalData}
        <button onclick={() => save("answers", true)}><Icon name="export" />{t("form.answers.personal")}</button>
      {/if}
    {/if}
    {#if form.version !== null}
      <button onclick={() => save("xlsform")}><Icon name="export" />XLSForm</button>
      {#if app.mayEdit}
        <button onclick={() => task.run(() => change(form.is_closed ? { reopen: form.id } : { close: form.id }))}>
          {t(form.is_closed ? "form.reopen" : "form.close")}
        </button>
        {#if form.has_own_questions && form.is_ready_made}
          <button onclick={() => (isRestoring = true)}>{t("form.restore")}</button>
        {/if}
      {/if}
    {/if}
  </div>
  <Outcome {task} />
</div>

{#if isRestoring}
  <Confirm
    title={titleOf(form)}
    consequence={t("form.restore.about")}
    action={t("form.restore")}
    work={() => change({ restore: form.id })}
    onclose={() => (isRestoring = false)}
  />
{/if}

<style>
  .form {
    gap: 8px;
    padding-top: 14px;
    border-top: 1px solid var(--line-soft);
  }
</style>
