<script lang="ts">
  import type { Progress } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { get } from "../api";
  import { t as common } from "../messages/common";
  import { t } from "../messages/follow";
  import { t as start } from "../messages/start";
  import type { PageProps } from "../pages";
  import Empty from "../parts/Empty.svelte";
  import Refusal from "../parts/Refusal.svelte";
  import Section from "../parts/Section.svelte";
  import Tiles from "../parts/Tiles.svelte";
  import { rounded } from "../words";
  import { fetched } from "../work.svelte";
  import ByPlace from "./ByPlace.svelte";
  import Devices from "./Devices.svelte";
  import Precision from "./Precision.svelte";
  import { COLOURS, countOf, dotOf, inCountingOrder, STATES } from "./work";
  import WorkMap from "./WorkMap.svelte";
  import WorkTable from "./WorkTable.svelte";

  const HEADLINES = ["planned", "measured", "queried", "approved"] as const;
  const { project, overview }: PageProps = $props();
  const progress = fetched(() => get<Progress>(`projects/${project}/progress`, { revision: overview.revision }));
  let campaign = $state("");
  const all = $derived(progress.value?.units ?? []);
  const campaigns = $derived([...new Set(all.map((unit) => unit.campaign))].filter(Boolean).sort(inCountingOrder));
  const units = $derived(campaign ? all.filter((unit) => unit.campaign === campaign) : all);
  const strata = $derived(overview.strata.filter((it) => !campaign || it.campaign === campaign));
  const legend = $derived(STATES.filter((state) => countOf(units, state) > 0).map((state) => ({ colour: COLOURS[state], label: t(`state.${state}`) })));
</script>

<Refusal refusal={progress.refusal} />
{#if !progress.value}
  <p class="soft" role="status">{common("loading")}</p>
{:else if all.length === 0}
  <Empty title={t("none")}><a href={addressOf("plan")}>{start("start.plan")}</a></Empty>
{:else}
  {#if campaigns.length > 1}
    <label class="row">
      {common("campaign")}
      <select bind:value={campaign}>
        <option value="">{common("all")}</option>
        {#each campaigns as name (name)}<option>{name}</option>{/each}
      </select>
    </label>
  {/if}
  <Tiles tiles={HEADLINES.map((state) => ({ label: t(`state.${state}`), value: rounded(countOf(units, state), 0) }))} />
  <Section id="map" title={t("map")}><WorkMap {project} revision={overview.revision} dots={units.map(dotOf)} {legend} /></Section>
  <ByPlace {units} />
  {#if strata.length > 0}<Precision {strata} target={progress.value.target} confidence={overview.confidence_fraction} />{/if}
{/if}
<Devices {project} {overview} />
{#if units.length > 0}<Section id="work" title={t("work")}><WorkTable {units} /></Section>{/if}
