<!-- @component Each of the project's tables: how many rows it has, and the way in and out. -->
<script lang="ts">
  import type { Stored, TableState } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { download, upload } from "../api";
  import { app } from "../app.svelte";
  import WorkMap from "../follow/WorkMap.svelte";
  import { t } from "../messages/setup";
  import { t as shell } from "../messages/shell";
  import { kindInWords } from "../names";
  import FileButton from "../parts/FileButton.svelte";
  import Icon from "../parts/Icon.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Section from "../parts/Section.svelte";
  import TableUpload from "../upload/TableUpload.svelte";
  import { Task } from "../work.svelte";

  const GROUPS = { lists: ["setup"], activity: ["activity"], field: ["field", "calibration"] };
  const { project, tables, revision }: { project: string; tables: TableState[]; revision: number } = $props();
  const task = new Task();
  /** The table beside which the task's outcome is shown. */
  let latest = $state("");

  function run(table: string, work: () => Promise<unknown>): void {
    latest = table;
    void task.run(work);
  }

  async function outline(table: string, file: File): Promise<string> {
    await upload<Stored>(`projects/${project}/outlines/${table}`, file);
    return t("outlines.stored");
  }
</script>

{#each ["lists", "activity", "field"] as const as group (group)}
  {@const shown = tables.filter(({ kind }) => GROUPS[group].includes(kind.role)).sort((a, b) => Number(b.is_needed) - Number(a.is_needed))}
  {#if shown.length > 0}
    <Section id="tables-{group}" title={t(`tables.${group}`)} lead={t(`tables.${group}.lead`)}>
      <ul class="ruled">
        {#each shown as { kind, rows, has_outlines, is_needed } (kind.name)}
          {@const [name, route] = [kindInWords(kind.name), `projects/${project}/tables/${kind.name}`]}
          <li class="stack">
            <div class="row">
              <div class="what">
                <b>{name}</b>
                {#if rows !== null}
                  <span class="badge good">{t("rows", { n: rows })}</span>
                {:else if is_needed}
                  <span class="badge">{t("needed")}</span>
                {/if}
                {#if has_outlines}<span class="badge good">{t("outlined")}</span>{/if}
                <p class="hint">{t("each-row")} <span lang="en">{kind.about}</span></p>
              </div>
              {#if app.mayEdit}
                {#if kind.outlined}
                  <FileButton label={t("outlines")} about={name} accept=".geojson,.json" onchoose={([file]) => run(kind.name, () => outline(kind.name, file))} />
                {/if}
                <TableUpload {route} label={t("upload")} about={name} hasRows={!!rows} />
              {/if}
              <button class="out" aria-label="{t(rows ? 'download' : 'template')}: {name}" onclick={() => run(kind.name, () => download(route))}>
                <Icon name="export" />{t(rows ? "download" : "template")}
              </button>
            </div>
            {#if latest === kind.name}<Outcome {task} />{/if}
            {#if kind.name === "strata" && has_outlines}<WorkMap {project} {revision} dots={[]} low />{/if}
          </li>
        {/each}
      </ul>
      {#if group === "lists"}
        <p class="soft">
          {t("elsewhere.maps")} <a href={addressOf("maps")}>{shell("page.maps")}</a>.
          {t("elsewhere.survey")} <a href={addressOf("survey")}>{shell("page.survey")}</a>.
        </p>
      {/if}
    </Section>
  {/if}
{/each}

<style>
  .what {
    flex: 1 1 16rem;
  }

  .out {
    min-width: 8.5rem;
  }
</style>
