<!-- @component project.toml as a form. Only what was changed is sent, so two people can work on it at once. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { DeclaredSetting, ProjectSetup, SettingsChange } from "../../bindings/console";
  import { send } from "../api";
  import { app } from "../app.svelte";
  import { grouped } from "../grouped";
  import { t as common } from "../messages/common";
  import { t } from "../messages/setup";
  import { t as shell } from "../messages/shell";
  import Outcome from "../parts/Outcome.svelte";
  import Section from "../parts/Section.svelte";
  import { Task } from "../work.svelte";
  import { drafts } from "./drafts";
  import Labelled from "./Labelled.svelte";
  import MethodologyChange from "./MethodologyChange.svelte";
  import Setting from "./Setting.svelte";
  import { changesBetween, labelsAt, pathOf, type Settings, valueAt, withChanges, withValue } from "./settings";
  import SettingsText from "./SettingsText.svelte";

  /** `sought` is the dotted name of a setting to go to. */
  const { project, setup, sought }: { project: string; setup: ProjectSetup; sought?: string } = $props();
  let form: HTMLFormElement | undefined = $state();
  const task = new Task();
  let saved: Settings = $state.raw(untrack(() => setup.values));
  let values: Settings = $state.raw(untrack(() => withChanges(setup.values, drafts.get(project) ?? [])));
  let opened: "text" | "methodology" | null = $state(null);
  const changes = $derived(changesBetween(saved, values));
  const methodology = $derived(typeof saved.methodology === "string" ? saved.methodology : null);
  const equations = $derived([...labelsAt(values, ["equations"]), ...setup.equations]);
  const groups = $derived.by(() => {
    const shown = setup.declared.filter(({ column }) => !["format", "methodology"].includes(column.name));
    const all = grouped(shown, (setting) => (pathOf(setting).length > 1 ? (pathOf(setting)[0] ?? "") : "project"));
    const order = ["project", "biomass", "designs", methodology, "declarations", "equations"];
    return all.sort(([a], [b]) => (order.indexOf(a) + 1 || 9) - (order.indexOf(b) + 1 || 9));
  });

  // What central now has, with what is not saved yet on top of it.
  $effect(() => {
    const current = setup.values;
    untrack(() => ([values, saved] = [withChanges(current, changes), current]));
  });
  $effect(() => void drafts.set(project, changes));
  $effect(() => goTo(sought));
  $effect(() => goTo(task.refusal?.faults?.listed[0]?.column));

  function goTo(name: string | null | undefined): void {
    const field = name && form?.elements.namedItem(name);
    if (!(field instanceof HTMLElement)) return;
    field.closest("details")?.setAttribute("open", "");
    field.focus();
    field.scrollIntoView({ block: "center" });
  }

  function set(path: string[], value: unknown): void {
    [values, task.done] = [withValue(values, path, value), ""];
  }

  function isProminent(setting: DeclaredSetting): boolean {
    const usual = ["biomass.equation", "biomass.carbon_fraction", "biomass.default_wood_density_g_cm3"];
    const path = pathOf(setting);
    return setting.is_needed || path.length === 1 || usual.includes(setting.column.name) || valueAt(saved, path) !== undefined;
  }

  /** Those that are given for labels of the project's own, by the headings before the label. */
  function families(settings: DeclaredSetting[]): [string, DeclaredSetting[]][] {
    const labelled = settings.filter(({ column }) => column.name.includes("*"));
    return grouped(labelled, ({ column }) => column.name.split(".*")[0] ?? "");
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (changes.length === 0) return;
    void task.run(async () => {
      const sent = values;
      await send("PUT", `projects/${project}/settings`, { changes } satisfies SettingsChange);
      saved = sent;
      return common("saved");
    });
  }
</script>

{#snippet list(settings: DeclaredSetting[])}
  {#each settings as setting (setting.column.name)}
    <Setting {setting} path={pathOf(setting)} {values} {set} choices={setting.column.name === "biomass.equation" ? equations : undefined} />
  {/each}
{/snippet}

<form bind:this={form} class="stack" onsubmit={submit}>
  {#each groups as [group, settings] (group)}
    {@const key = group === methodology ? "group.methodology" : `group.${group}`}
    {@const lead = `${key}.lead`}
    {@const plain = settings.filter(({ column }) => !column.name.includes("*"))}
    {@const further = plain.filter((it) => !isProminent(it))}
    <Section id="group-of-{group}" title={t.has(key) ? t(key) : group} lead={t.has(lead) ? t(lead) : undefined}>
      <fieldset disabled={!app.mayEdit}>
        {@render list(plain.filter(isProminent))}
        {#if group === "project"}
          <p class="row">
            <span>{t("methodology")}: <b>{methodology?.toUpperCase() ?? shell("project.inventory")}</b></span>
            <button type="button" onclick={() => (opened = "methodology")}>{t("methodology.change")}</button>
          </p>
        {/if}
        {#each families(settings).filter(([heading]) => heading === group) as [heading, family] (heading)}
          <Labelled heading={[heading]} settings={family} {values} {set} />
        {/each}
        {#if further.length > 0 || families(settings).some(([heading]) => heading !== group)}
          <details>
            <summary>{t(further.length === settings.length ? "show" : "further")}</summary>
            {@render list(further)}
            {#each families(settings).filter(([heading]) => heading !== group) as [heading, family] (heading)}
              <Labelled heading={heading.split(".")} settings={family} {values} {set} />
            {/each}
          </details>
        {/if}
      </fieldset>
    </Section>
  {/each}
  {#if app.mayEdit}
    <div class="card bar">
      <Outcome {task} />
      <div class="row">
        <button class="primary" aria-disabled={changes.length === 0}>{common("save")}</button>
        {#if changes.length > 0}
          <button type="button" onclick={() => (values = saved)}>{t("undo")}</button>
          <span class="soft">{t("unsaved", { n: changes.length })}</span>
        {:else}
          <button type="button" onclick={() => (opened = "text")}>{t("text")}</button>
        {/if}
      </div>
    </div>
  {/if}
</form>
{#if opened === "text"}
  <SettingsText {project} current={setup.text} onclose={() => (opened = null)} />
{:else if opened === "methodology"}
  <MethodologyChange {project} {methodology} onclose={() => (opened = null)} />
{/if}

<style>
  form {
    gap: 16px;
  }

  .bar {
    position: sticky;
    bottom: 8px;
    gap: 8px;
    max-height: 50vh;
    padding-block: 10px;
    overflow-y: auto;
    box-shadow: 0 4px 20px #0c140e30;
  }

  /* The bar must not hide the field that has the focus. */
  form :global(:is(input, select, summary, button)) {
    scroll-margin-bottom: 90px;
  }
</style>
