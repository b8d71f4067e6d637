<!-- @component One sample, and the boxes for its results. -->
<script lang="ts">
  import type { LaboratoryResults, LaboratorySample } from "../../bindings/console";
  import { formatMeasured } from "../../shared/numbers";
  import { send } from "../api";
  import { app } from "../app.svelte";
  import { language } from "../language.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/merge";
  import { columnInWords, kindInWords, recordInWords } from "../names";
  import RecordLink from "../records/RecordLink.svelte";
  import type { Task } from "../work.svelte";

  const { project, sample, task, onsaved }: { project: string; sample: LaboratorySample; task: Task; onsaved: () => unknown } = $props();
  const { record, bag } = $derived(sample);
  const name = $derived(bag ? t("lab.bag", { bag }) : recordInWords(record));
  let typed: Record<string, string> = $state({});
  const isChanged = $derived(Object.keys(typed).length > 0);

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (!isChanged) return;
    const results: LaboratoryResults = { results: { [record.id]: typed }, reason: t("lab.reason") };
    const said = t("lab.saved", { name });
    if (!(await task.run(() => send("POST", `projects/${project}/laboratory`, results).then(() => said)))) return;
    typed = {};
    onsaved();
  }
</script>

<form class="row" aria-label="{name} · {record.id.slice(0, 4)}" onsubmit={save}>
  <div class="which">
    <p><b>{bag ? name : t("lab.no-bag")}</b> {#if sample.pending}<span class="badge">{t("lab.pending")}</span>{/if}</p>
    <p class="hint">{kindInWords(record.kind)} · <RecordLink {record} /></p>
  </div>
  {#each sample.results as [column, value] (column)}
    {@const held = value === null ? "" : formatMeasured(value, language())}
    <label class="field hint">
      {columnInWords(column)}
      <input inputmode="decimal" autocomplete="off" readonly={!app.mayEdit} bind:value={() => typed[column] ?? held, (text) => (typed[column] = text)} />
    </label>
  {/each}
  {#if app.mayEdit}<button class="primary" aria-disabled={!isChanged}>{common("save")}</button>{/if}
</form>

<style>
  form {
    align-items: end;
    padding-block: 8px;
    border-top: 1px solid var(--line-soft);
  }

  .which {
    flex: 1 1 14rem;
    align-self: center;
  }

  label {
    min-width: 9.5rem;
    gap: 2px;
  }

  input {
    width: 9.5rem;
    font-size: 15px;
  }
</style>
