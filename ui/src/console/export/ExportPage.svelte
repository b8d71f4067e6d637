<script lang="ts">
  import { download } from "../api";
  import { app } from "../app.svelte";
  import { t } from "../messages/export";
  import type { PageProps } from "../pages";
  import Icon from "../parts/Icon.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Section from "../parts/Section.svelte";
  import { isProvisional } from "../words";
  import { Task } from "../work.svelte";

  const GROUPS = {
    records: ["folder", "tables"],
    maps: ["geojson", "kml", "gpx"],
    results: ["workbook", "report", "package", "equations"],
  } as const;
  const { project, overview }: PageProps = $props();
  const tasks = { records: new Task(), maps: new Task(), results: new Task() };
  let personal = $state(false);
</script>

{#each ["records", "maps", "results"] as const as group (group)}
  <Section id="export-{group}" title={t(group)} provisional={group === "results" && overview.visits > 0 && isProvisional(overview)}>
    <ul class="bare">
      {#each GROUPS[group] as name (name)}
        {@const isReady = group !== "results" || overview.documents.some((it) => it === name)}
        {@const route = `projects/${project}/${group === "results" ? "documents" : "exports"}/${name}`}
        {@const query = { personal: (group === "records" && personal) || null }}
        {#if isReady || name !== "equations"}
          <li>
            <button aria-disabled={!isReady} aria-describedby="about-{name}" onclick={() => isReady && tasks[group].run(() => download(route, query))}>
              <Icon name="export" />{t(name)}
            </button>
            <p class="soft" id="about-{name}">{t(`${name}.about`)}</p>
          </li>
        {/if}
      {/each}
    </ul>
    {#if group === "records" && app.seesPersonalData}
      <label class="choice"><input type="checkbox" bind:checked={personal} />{t("personal")}</label>
    {:else if group === "results" && !overview.documents.includes("workbook")}
      <p class="notice">{t("not-ready")}</p>
    {/if}
    <Outcome task={tasks[group]} />
  </Section>
{/each}

<style>
  ul {
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 16rem), 1fr));
    gap: 16px 32px;
  }

  button {
    margin-bottom: 6px;
  }
</style>
