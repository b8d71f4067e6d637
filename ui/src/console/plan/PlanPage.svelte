<script lang="ts">
  import type { PlanBasis, Progress } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { get } from "../api";
  import { app } from "../app.svelte";
  import Devices from "../follow/Devices.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/plan";
  import { t as shell } from "../messages/shell";
  import type { PageProps } from "../pages";
  import Empty from "../parts/Empty.svelte";
  import Refusal from "../parts/Refusal.svelte";
  import Tabs from "../parts/Tabs.svelte";
  import { fetched } from "../work.svelte";
  import Assigned from "./Assigned.svelte";
  import Enrol from "./Enrol.svelte";
  import Layout from "./Layout.svelte";
  import Size from "./Size.svelte";

  const TABS = ["plots", "assignments", "tablets"] as const;
  const { project, overview, path }: PageProps = $props();
  const tab = $derived(TABS.find((name) => name === path[0]) ?? "plots");
  const { revision } = $derived(overview);
  // A device joins with no new revision, and brings its crew.
  const deviceCount = $derived(app.shown?.devices.length);
  const basis = fetched(() => (void deviceCount, get<PlanBasis>(`projects/${project}/plan`, { revision })));
  const progress = fetched(() => get<Progress>(`projects/${project}/progress`, { revision }));
  const units = $derived(progress.value?.units ?? []);
  let needed: Map<string, number> = $state.raw(new Map());
</script>

<Tabs label={shell("page.plan")} page="plan" tabs={TABS.map((name) => ({ name, title: t(`tab.${name}`) }))} current={tab} />
<Refusal refusal={basis.refusal} />
{#if !basis.value || !progress.value}
  <p class="soft" role="status">{common("loading")}</p>
{:else if tab === "tablets"}
  {#if app.mayEdit}<Enrol {project} crews={basis.value.crews} />{/if}
  <Devices {project} {overview} mayRevoke={app.mayEdit} />
{:else if tab === "assignments"}
  <Assigned {project} {revision} units={units.filter((unit) => unit.state === "planned")} crews={basis.value.crews} />
{:else if basis.value.strata.length === 0}
  <Empty title={t("no-strata")}><a href={addressOf("setup", "tables")}>{t("no-strata.go")}</a></Empty>
{:else}
  <Size {project} basis={basis.value} onneeded={(counts) => (needed = counts)} />
  {#if app.mayEdit}<Layout {project} {revision} basis={basis.value} {needed} {units} />{/if}
{/if}
