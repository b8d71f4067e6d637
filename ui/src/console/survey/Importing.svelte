<!-- @component Interviews from ODK or Kobo: what an export holds, what is to be sealed, and importing it. -->
<script lang="ts">
  import type { Questionnaire, Submissions } from "../../bindings/console";
  import { t as common } from "../messages/common";
  import { t } from "../messages/survey";
  import FaultList from "../parts/FaultList.svelte";
  import FileButton from "../parts/FileButton.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Refusal from "../parts/Refusal.svelte";
  import Section from "../parts/Section.svelte";
  import { fetched, Task } from "../work.svelte";
  import { type Files, titleOf, uploadAll } from "./survey";

  const { route, questionnaires }: { route: string; questionnaires: Questionnaire[] } = $props();
  const task = new Task();
  let files = $state.raw<Files>();
  let form: string | null = $state(null);
  let campaign = $state("");
  let sealing: string[] = $state([]);
  const query = $derived({ form, campaign: campaign.trim() || null });
  const look = fetched(async () => {
    const [chosen, asked] = [files, query];
    return chosen && { chosen, asked, ...(await uploadAll<Submissions>(`${route}/submissions`, chosen, { ...asked, preview: true })) };
  });
  const found = $derived(look.value?.chosen === files && look.value?.asked === query ? look.value : undefined);

  function choose(chosen: Files): void {
    [files, sealing, task.done, task.refusal] = [chosen, [], "", null];
  }

  async function take(chosen: Files, open: string[]): Promise<string> {
    const personal = sealing.filter((question) => open.includes(question)).join("\n");
    const taken = await uploadAll<Submissions>(`${route}/submissions`, chosen, { ...query, personal });
    files = undefined;
    return t("import.done", { n: taken.new });
  }
</script>

<Section id="importing" title={t("import.title")} lead={t("import.lead")}>
  <div class="fields">
    <label>
      {t("questionnaire")}
      <select bind:value={form}>
        <option value={null}>{t("import.by-name")}</option>
        {#each questionnaires.filter((it) => it.version !== null) as it (it.id)}<option value={it.id}>{titleOf(it)}</option>{/each}
      </select>
    </label>
    <label>{t("import.campaign")}<input maxlength="100" onchange={(event) => (campaign = event.currentTarget.value)} /></label>
  </div>
  <div class="row">
    <FileButton label={t("import.choose")} accept=".zip,.csv,.xlsx" multiple onchoose={choose} />
    <span class="soft">{files?.map(({ name }) => name).join(", ")}</span>
  </div>
  {#if found}
    {@const known = questionnaires.find(({ id, version }) => id === found.form && version !== null)}
    <div>
      <h3>{known ? titleOf(known) : found.form}</h3>
      <p>{t("import.found", { n: found.new, rounds: found.rounds, known: found.known })}</p>
    </div>
    {#if !known}<p class="notice">{t("import.no-form")}</p>{/if}
    {#if found.warnings.length > 0}<div class="notice"><FaultList faults={{ listed: found.warnings, unlisted: 0 }} /></div>{/if}
    {#if found.new > 0}
      <p><b>{t("sealed")}</b> {found.sealed.join(" · ") || t("none")}</p>
      {#if found.open.length > 0}
        <fieldset>
          <legend>{t("import.open")}</legend>
          {#each found.open as question (question)}
            <label><input type="checkbox" value={question} bind:group={sealing} />{question}</label>
          {/each}
        </fieldset>
      {/if}
      <div class="row">
        <button class="primary" onclick={() => task.run(() => take(found.chosen, found.open))}>{t("import.confirm")}</button>
      </div>
    {/if}
  {:else if files && look.refusal}
    <Refusal refusal={look.refusal} />
  {:else if files}
    <p class="soft" role="status">{common("working")}</p>
  {/if}
  <Outcome {task} />
</Section>

<style>
  fieldset {
    min-width: 0;
    max-height: 20rem;
    margin: 0;
    overflow-y: auto;
    border: 1px solid var(--line-soft);
    border-radius: var(--radius);
  }

  fieldset label {
    display: flex;
    gap: 6px;
    padding-block: 2px;
    overflow-wrap: anywhere;
  }
</style>
