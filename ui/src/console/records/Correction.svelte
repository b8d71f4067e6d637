<!-- @component The window in which a record is corrected. Only the values that were changed are sent. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { Correction, RecordShown } from "../../bindings/console";
  import { formatMeasured } from "../../shared/numbers";
  import { send } from "../api";
  import { language } from "../language.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/records";
  import { columnInWords, valueInWords } from "../names";
  import Dialog from "../parts/Dialog.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import { Task } from "../work.svelte";

  const { project, shown, onclose }: { project: string; shown: RecordShown; onclose: (isSaved: boolean) => unknown } = $props();
  // What arrives while the window is open must make the correction fail, not slip under it.
  const { record, version, columns, values } = untrack(() => shown);
  const before = Object.fromEntries(
    columns.map(({ name }) => {
      const value = values[name] ?? "";
      return [name, typeof value === "number" ? formatMeasured(value, language()) : value];
    }),
  );
  const [filled, blank] = [columns.filter(({ name }) => before[name] !== ""), columns.filter(({ name }) => before[name] === "")];
  const typed = $state({ ...before });
  let reason = $state("");
  const task = new Task();

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const changed = Object.entries(typed).filter(([name, text]) => text !== before[name]);
    const correction: Correction = { version, values: Object.fromEntries(changed), reason };
    if (await task.run(() => send("POST", `projects/${project}/records/${record.id}`, correction))) onclose(true);
  }
</script>

{#snippet fields(these: typeof columns)}
  <div class="fields">
    {#each these as { name, holds } (name)}
      <label>
        {columnInWords(name)}
        {#if holds.type === "choice"}
          <select bind:value={typed[name]}>
            {#each new Set(["", ...holds.choices, before[name] ?? ""]) as choice (choice)}
              <option value={choice}>{valueInWords(name, choice || null)}</option>
            {/each}
          </select>
        {:else}
          <input type={holds.type === "date" ? "date" : "text"} autocomplete="off" bind:value={typed[name]} />
        {/if}
      </label>
    {/each}
  </div>
{/snippet}

<Dialog title={t("correct.title")} onclose={() => onclose(false)}>
  <form class="stack" onsubmit={save}>
    <p class="soft">{t("correct.lead")}</p>
    {@render fields(filled)}
    {#if blank.length > 0}
      <details>
        <summary>{t("correct.blank", { n: blank.length })}</summary>
        {@render fields(blank)}
      </details>
    {/if}
    <label class="field">{t("correct.reason")}<input required maxlength="500" autocomplete="off" bind:value={reason} /></label>
    <Outcome {task} />
    <p><button class="primary" aria-busy={task.busy}>{common("save")}</button></p>
  </form>
</Dialog>

<style>
  details[open] summary {
    margin-bottom: 12px;
  }
</style>
