<!-- @component What the last run found, and the way into the project. -->
<script lang="ts">
  import type { MapResults } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { download, send } from "../api";
  import { app } from "../app.svelte";
  import { t } from "../messages/maps";
  import { t as shell } from "../messages/shell";
  import Confirm from "../parts/Confirm.svelte";
  import Empty from "../parts/Empty.svelte";
  import Icon from "../parts/Icon.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Section from "../parts/Section.svelte";
  import { Task } from "../work.svelte";
  import ResultMap from "./ResultMap.svelte";
  import Sheet from "./Sheet.svelte";

  const { route, results }: { route: string; results: MapResults | null } = $props();
  const task = new Task();
  let isConfirming = $state(false);
</script>

{#if !results}
  <Empty title={t("results.none")}><a href={addressOf("maps", "job")}>{t("files.next")}</a></Empty>
{:else}
  {@const id = results.id}
  {#if results.is_outdated}
    <p class="notice">{t("results.outdated")} <a href={addressOf("maps", "job")}>{t("tab.job")}</a></p>
  {/if}
  {#if results.warnings.length > 0}
    <Section id="map-warnings" title={t("warnings")}>
      <ul class="warnings">
        {#each results.warnings as warning (warning)}<li lang="en">{warning}</li>{/each}
      </ul>
    </Section>
  {/if}
  <Section id="map-views" title={t("views.title")} lead={t("views.lead")}>
    {#key id}<ResultMap {route} {id} views={results.views} />{/key}
    <div class="row">
      <button onclick={() => task.run(() => download(`${route}/result`))}><Icon name="export" />{t("download-all")}</button>
    </div>
    <Outcome {task} />
  </Section>
  {#if results.reports.length > 0}
    <Section id="map-reports" title={t("reports.title")}>
      {#each results.reports as sheet (sheet.name)}<Sheet {sheet} isOpen={sheet.all_rows <= 8} />{/each}
    </Section>
  {/if}
  <Section id="map-tables" title={t("tables.title")} lead={t(results.is_ready ? "tables.lead" : "tables.none")}>
    {#each results.tables as sheet, at (at)}<Sheet {sheet} />{/each}
    {#if Object.keys(results.settings).length > 0}
      <details>
        <summary>{t("tables.settings")}</summary>
        <ul>
          {#each Object.entries(results.settings) as [key, value] (key)}<li><code>{key} = {value}</code></li>{/each}
        </ul>
      </details>
    {/if}
    {#if results.is_in_project}
      <p class="notice good" role="status">{t("delivered")} <a href={addressOf("account")}>{shell("page.account")}</a></p>
    {:else if results.is_ready && !results.is_outdated && app.mayEdit}
      <div class="row"><button class="primary" onclick={() => (isConfirming = true)}>{t("deliver")}</button></div>
    {/if}
  </Section>
  {#if isConfirming}
    <Confirm
      title={t("deliver")}
      consequence={t("deliver.about")}
      action={t("deliver")}
      work={() => send("POST", `${route}/delivery`, { id })}
      onclose={() => (isConfirming = false)}
    />
  {/if}
{/if}

<style>
  .warnings {
    color: var(--caution);
  }
</style>
