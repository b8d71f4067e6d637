<script lang="ts">
  import { untrack } from "svelte";
  import type { MapWork } from "../../bindings/console";
  import { get } from "../api";
  import { t as common } from "../messages/common";
  import { t } from "../messages/maps";
  import { t as shell } from "../messages/shell";
  import type { PageProps } from "../pages";
  import Refusal from "../parts/Refusal.svelte";
  import Tabs from "../parts/Tabs.svelte";
  import { fetched } from "../work.svelte";
  import { Draft } from "./draft.svelte";
  import Files from "./Files.svelte";
  import { kindOf } from "./form";
  import JobForm from "./JobForm.svelte";
  import Results from "./Results.svelte";

  const TABS = ["files", "job", "results"] as const;
  const { project, overview, path }: PageProps = $props();
  const route = $derived(`projects/${project}/map-job`);
  const tab = $derived(TABS.find((name) => name === path[0]) ?? "files");
  let draft: Draft | undefined = $state.raw();
  const work = fetched(async () => {
    const [asked, revision] = [route, overview.revision];
    // Whether the results are current depends on the draft, so each tab saves it and asks again.
    void tab;
    await untrack(() => draft?.save());
    const answer = await get<MapWork>(asked, { revision });
    if (draft?.route !== asked) draft = new Draft(asked, answer.job);
    return answer;
  });
  const names = $derived(work.value?.files.map(({ name }) => name) ?? []);

  $effect(() => draft?.saveSoon());
  $effect(() => {
    if (tab !== "results") draft?.inspect(names.filter((name) => ["raster", "layer"].includes(kindOf(name) ?? "")));
  });
</script>

<Tabs label={shell("page.maps")} page="maps" tabs={TABS.map((name) => ({ name, title: t(`tab.${name}`) }))} current={tab} />
<Refusal refusal={work.refusal ?? draft?.unsaved ?? null} />
{#if !work.value || !draft}
  {#if !work.refusal}<p class="soft" role="status">{common("loading")}</p>{/if}
{:else if tab === "files"}
  <Files {draft} files={work.value.files} onchange={work.again} />
{:else if tab === "job"}
  <JobForm {draft} {names} methodology={overview.methodology} />
{:else}
  <Results {route} results={work.value.results} />
{/if}
