<script lang="ts">
  import type { Survey } from "../../bindings/console";
  import { get } from "../api";
  import { app } from "../app.svelte";
  import { t as common } from "../messages/common";
  import { t as shell } from "../messages/shell";
  import { t } from "../messages/survey";
  import type { PageProps } from "../pages";
  import Refusal from "../parts/Refusal.svelte";
  import Tabs from "../parts/Tabs.svelte";
  import { fetched } from "../work.svelte";
  import Drawing from "./Drawing.svelte";
  import Households from "./Households.svelte";
  import Importing from "./Importing.svelte";
  import LocalUnits from "./LocalUnits.svelte";
  import Privacy from "./Privacy.svelte";
  import Progress from "./Progress.svelte";
  import Questionnaires from "./Questionnaires.svelte";
  import Reinterviews from "./Reinterviews.svelte";

  const { project, overview, path }: PageProps = $props();
  const tabs = $derived([
    "questionnaires" as const,
    "sample" as const,
    "progress" as const,
    ...(app.mayEdit ? ["import" as const] : []),
    "privacy" as const,
  ]);
  const tab = $derived(tabs.find((name) => name === path[0]) ?? "questionnaires");
  const route = $derived(`projects/${project}/survey`);
  const survey = fetched(() => get<Survey>(route, { revision: overview.revision }));
</script>

<Tabs label={shell("page.survey")} page="survey" tabs={tabs.map((name) => ({ name, title: t(`tab.${name}`) }))} current={tab} />
<Refusal refusal={survey.refusal} />
{#if tab === "privacy"}
  <Privacy {project} />
{:else if !survey.value}
  {#if !survey.refusal}<p class="soft" role="status">{common("loading")}</p>{/if}
{:else if tab === "questionnaires"}
  <Questionnaires {route} survey={survey.value} />
  <LocalUnits {project} units={survey.value.local_units} />
{:else if tab === "sample"}
  <Households {project} communities={survey.value.progress.communities} />
  {#if app.mayEdit}<Drawing {route} survey={survey.value} />{/if}
{:else if tab === "progress"}
  <Progress {route} progress={survey.value.progress} />
  <Reinterviews reinterviews={survey.value.progress.reinterviews} />
{:else}
  <Importing {route} questionnaires={survey.value.questionnaires} />
{/if}
