<!-- @component The steps from a new project to a result, and what the accounting still lacks. -->
<script lang="ts">
  import type { Overview, ProjectSetup } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { app } from "../app.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/setup";
  import { t as start } from "../messages/start";
  import { kindInWords, settingInWords } from "../names";
  import FaultList from "../parts/FaultList.svelte";
  import Icon from "../parts/Icon.svelte";
  import Section from "../parts/Section.svelte";
  import { labelsAt, pathOf, valueAt } from "./settings";

  const { setup, overview }: { setup: ProjectSetup; overview: Overview } = $props();
  const table = (name: string) => setup.tables.find(({ kind }) => kind.name === name);
  const has = (name: string): boolean => (table(name)?.rows ?? 0) > 0;
  const unset = $derived([
    ...setup.declared.filter((it) => it.is_needed && valueAt(setup.values, pathOf(it)) === undefined).map((it) => settingInWords(it.column.name)),
    // Without them a tablet cannot work out a plot's biomass.
    ...(valueAt(setup.values, ["biomass", "equation"]) || has("species") ? [] : [settingInWords("biomass.equation")]),
    ...(labelsAt(setup.values, ["designs"]).length > 0 ? [] : [t("group.designs")]),
  ]);
  const absent = (role: string): string[] =>
    setup.tables.filter(({ kind, is_needed, rows }) => is_needed && !rows && kind.role === role).map(({ kind }) => kindInWords(kind.name));
  // Which tables are needed may hang on the parameters, as in VMD0007, so "none is absent" is not yet "done".
  const hasActivity = $derived(overview.years.length > 0 || setup.tables.some(({ kind, rows }) => kind.role === "activity" && rows !== null));
  const steps = $derived([
    { name: "parameters", to: ["setup", "parameters"], isDone: unset.length === 0, lacks: unset },
    { name: "strata", to: ["setup", "tables"], isDone: has("strata") && absent("setup").length === 0, lacks: absent("setup") },
    { name: "outlines", to: ["setup", "tables"], isDone: table("strata")?.has_outlines ?? false, isOptional: true },
    { name: "species", to: ["setup", "tables"], isDone: has("species") || has("wood_densities"), isOptional: true },
    ...(overview.methodology
      ? [{ name: "activity", to: ["setup", "tables"], isDone: hasActivity && absent("activity").length === 0, lacks: absent("activity") }]
      : []),
    { name: "tiles", to: ["setup", "tiles"], isDone: setup.tiles.length > 0, isOptional: true },
    { name: "tablets", to: ["plan", "tablets"], isDone: (app.shown?.devices.length ?? 0) > 0 },
    { name: "plan", to: ["plan", "plots"], isDone: has("assignments") || overview.visits > 0 },
    { name: "records", to: ["follow", ""], isDone: overview.visits > 0 },
  ]);
  const worded = (key: string): string => (t.has(key) ? t(key) : key);
</script>

<Section id="steps" title={t("steps")} lead={t("steps.done", { done: steps.filter((step) => step.isDone).length, all: steps.length })}>
  <ol>
    {#each steps as { name, to: [page = "", tab = ""], isDone, isOptional, lacks = [] }, index (name)}
      <li>
        <span class="mark" class:done={isDone} role="img" aria-label={t(isDone ? "step.done" : "step.open")}>
          {#if isDone}<Icon name="tick" />{:else}{index + 1}{/if}
        </span>
        <div>
          <a href={addressOf(page, tab)}>{worded(`step.${name}`)}</a>
          {#if isOptional && !isDone}<span class="badge plain">{t("optional")}</span>{/if}
          <p class="soft">{worded(`step.${name}.about`)}</p>
          {#if lacks.length > 0}
            <p class="lacks">{t("step.lacks")} {lacks.slice(0, 6).join("; ")} {lacks.length > 6 ? common("more", { n: lacks.length - 6 }) : ""}</p>
          {/if}
        </div>
      </li>
    {/each}
  </ol>
</Section>
{#if overview.lacking.listed.length > 0}
  <Section id="lacking" title={start("lacking.title")} lead={start("lacking.lead")}><FaultList faults={overview.lacking} linked /></Section>
{:else if overview.visits > 0}
  <p class="notice good">{t("lacks-nothing")} <a href={addressOf("account")}>{t("see-result")}</a></p>
{/if}

<style>
  ol {
    gap: 14px;
    padding: 0;
  }

  li {
    display: flex;
    gap: 14px;
  }

  li a {
    font-weight: 600;
  }

  .mark {
    display: grid;
    flex: none;
    place-items: center;
    width: 30px;
    height: 30px;
    border: 2px solid var(--line-soft);
    border-radius: 50%;
    color: var(--ink-soft);
    font-weight: 600;
  }

  .done {
    border-color: var(--brand);
    background: var(--brand);
    color: var(--on-brand);
  }

  .lacks {
    color: var(--caution);
    font-weight: 500;
  }
</style>
