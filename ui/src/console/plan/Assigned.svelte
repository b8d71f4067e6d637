<!-- @component The assignments that nobody has begun: handing them to a crew, removing them, and their waypoints. -->
<script lang="ts">
  import { SvelteSet } from "svelte/reactivity";
  import type { Reassignment, WorkUnit } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { download, send } from "../api";
  import { app } from "../app.svelte";
  import { dotOf, keyOf } from "../follow/work";
  import WorkMap from "../follow/WorkMap.svelte";
  import WorkTable from "../follow/WorkTable.svelte";
  import { t as common } from "../messages/common";
  import { t as follow } from "../messages/follow";
  import { t } from "../messages/plan";
  import Confirm from "../parts/Confirm.svelte";
  import Empty from "../parts/Empty.svelte";
  import Icon from "../parts/Icon.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Section from "../parts/Section.svelte";
  import { Task } from "../work.svelte";

  const { project, revision, units, crews }: { project: string; revision: number; units: WorkUnit[]; crews: string[] } = $props();
  const [task, saving] = [new Task(), new Task()];
  const chosen = new SvelteSet<string>();
  const ticked = $derived(units.filter((unit) => chosen.has(keyOf(unit))));
  const dots = $derived(units.map((unit) => ({ ...dotOf(unit), ...(chosen.has(keyOf(unit)) && { colour: "#2f7fd1" }) })));
  let crew = $state("");
  let carrier = $state("");
  let isRemoving = $state(false);

  async function change(remove: boolean): Promise<string> {
    const asked: Reassignment = { assignments: ticked.map((it) => [it.measure, it.name, it.campaign]), crew: crew.trim() || null, remove };
    await send("PUT", `projects/${project}/plan/crews`, asked);
    chosen.clear();
    return t("handed");
  }
</script>

{#if units.length === 0}
  <Empty title={t("open.none")}><a href={addressOf("plan", "plots")}>{t("open.go")}</a></Empty>
{:else}
  <Section id="open" title={t("open")} lead={t("open.lead")}>
    <WorkMap {project} {revision} {dots} low />
    <WorkTable {units} chosen={app.mayEdit ? chosen : undefined} />
    {#if app.mayEdit}
      <div class="row">
        <span>{t("ticked", { n: ticked.length })}</span>
        <input bind:value={crew} list="crews" aria-label={common("crew")} placeholder={follow("any-crew")} maxlength="100" />
        <datalist id="crews">{#each crews as name (name)}<option value={name}></option>{/each}</datalist>
        <button class="primary" aria-disabled={ticked.length === 0} onclick={() => ticked.length > 0 && task.run(() => change(false))}>{t("hand")}</button>
        <button aria-disabled={ticked.length === 0} onclick={() => (isRemoving = ticked.length > 0)}>{common("remove")}</button>
      </div>
      <Outcome {task} />
    {/if}
  </Section>
  <Section id="waypoints" title={t("gpx")} lead={t("gpx.lead")}>
    <div class="row">
      <select bind:value={carrier} aria-label={t("gpx.for")}>
        <option value="">{t("gpx.all")}</option>
        {#each crews as name (name)}<option value={name}>{name}</option>{/each}
      </select>
      <button onclick={() => saving.run(() => download(`projects/${project}/exports/gpx`, { crew: carrier || null }))}>
        <Icon name="export" />{t("gpx.download")}
      </button>
    </div>
    <Outcome task={saving} />
  </Section>
{/if}
{#if isRemoving}
  <Confirm title={t("ticked", { n: ticked.length })} consequence={t("removing")} action={common("remove")} work={() => change(true)} onclose={() => (isRemoving = false)} />
{/if}
