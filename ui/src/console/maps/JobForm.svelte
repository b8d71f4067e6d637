<!-- @component The tasks that are wanted, and what each needs to know. -->
<script lang="ts">
  import { addressOf } from "../address.svelte";
  import { send } from "../api";
  import { app } from "../app.svelte";
  import { t } from "../messages/maps";
  import Outcome from "../parts/Outcome.svelte";
  import Section from "../parts/Section.svelte";
  import { Task } from "../work.svelte";
  import type { Draft } from "./draft.svelte";
  import { PARTS, TASKS } from "./form";
  import JobPart from "./JobPart.svelte";

  const { draft, names, methodology }: { draft: Draft; names: string[]; methodology: string | null } = $props();
  const task = new Task();
  const chosen = $derived(draft.job.tasks);
  const offered = $derived(TASKS.filter(([name, only]) => !only || only === methodology || chosen.includes(name)).map(([name]) => name));
  const parts = $derived(PARTS.filter(({ tasks, under }) => tasks.some((it) => chosen.includes(it)) && (!under || under === methodology)));

  async function run(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const hasRun = await task.run(async () => {
      await draft.save();
      await send("POST", draft.route, draft.job);
    });
    if (hasRun) location.hash = addressOf("maps", "results");
  }
</script>

<form onsubmit={run}>
  <fieldset disabled={!app.mayEdit}>
    <Section id="map-tasks" title={t("tasks.title")} lead={t("tasks.lead")}>
      <div class="tasks">
        {#each offered as name (name)}
          <label class="choice boxed">
            <input
              type="checkbox"
              checked={chosen.includes(name)}
              onchange={() => (draft.job.tasks = offered.filter((it) => chosen.includes(it) !== (it === name)))}
            />
            <span><b>{t(`task.${name}`)}</b><br /><span class="hint">{t(`task.${name}.about`)}</span></span>
          </label>
        {/each}
      </div>
    </Section>
    {#each parts as part (part.key)}<JobPart {draft} {part} {names} {methodology} />{/each}
    {#if app.mayEdit}
      <div class="stack">
        <Outcome {task} />
        <div class="row">
          <button class="primary" aria-busy={task.busy}>{t("run")}</button>
          <span class="soft">{t("run.about")}</span>
        </div>
      </div>
    {/if}
  </fieldset>
</form>

<style>
  fieldset {
    gap: 16px;
  }

  .tasks {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 17rem), 1fr));
    gap: 8px;
  }
</style>
