<script lang="ts">
  import type { ProjectSetup } from "../../bindings/console";
  import { get } from "../api";
  import { t as common } from "../messages/common";
  import { t } from "../messages/setup";
  import { t as shell } from "../messages/shell";
  import type { PageProps } from "../pages";
  import Refusal from "../parts/Refusal.svelte";
  import Tabs from "../parts/Tabs.svelte";
  import { fetched } from "../work.svelte";
  import Checklist from "./Checklist.svelte";
  import Parameters from "./Parameters.svelte";
  import Tables from "./Tables.svelte";
  import Tiles from "./Tiles.svelte";

  const TABS = ["checklist", "parameters", "tables", "tiles"] as const;
  const { project, overview, path }: PageProps = $props();
  const tab = $derived(TABS.find((name) => name === path[0]) ?? "checklist");
  const setup = fetched(() => get<ProjectSetup>(`projects/${project}/setup`, { revision: overview.revision }));
</script>

<Tabs label={shell("page.setup")} page="setup" tabs={TABS.map((name) => ({ name, title: t(`tab.${name}`) }))} current={tab} />
<Refusal refusal={setup.refusal} />
{#if !setup.value}
  <p class="soft" role="status">{common("loading")}</p>
{:else if tab === "checklist"}
  <Checklist setup={setup.value} {overview} />
{:else if tab === "parameters"}
  <Parameters {project} setup={setup.value} sought={path[1]} />
{:else if tab === "tables"}
  <Tables {project} tables={setup.value.tables} revision={overview.revision} />
{:else}
  <Tiles {project} tiles={setup.value.tiles} />
{/if}
