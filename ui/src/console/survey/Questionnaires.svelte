<script lang="ts">
  import type { Survey } from "../../bindings/console";
  import { app } from "../app.svelte";
  import { t } from "../messages/survey";
  import FileButton from "../parts/FileButton.svelte";
  import Section from "../parts/Section.svelte";
  import Adding from "./Adding.svelte";
  import OneQuestionnaire from "./OneQuestionnaire.svelte";
  import type { Files } from "./survey";

  const { route, survey }: { route: string; survey: Survey } = $props();
  let files = $state.raw<Files>();
</script>

<Section id="questionnaires" title={t("tab.questionnaires")} lead={t("forms.lead")}>
  {#each survey.questionnaires as form (form.id)}<OneQuestionnaire {route} {form} />{/each}
</Section>

<Section id="own-questions" title={t("own.title")} lead={t("own.lead")}>
  {#if survey.lookups.length > 0}
    <p>{t("own.lookups")} {survey.lookups.map(([name, n]) => t("own.lookup", { name, n })).join(", ")}</p>
  {/if}
  {#if app.mayEdit}
    <div class="row">
      <FileButton label={t("own.choose")} accept=".xlsx,.xls,.csv,.zip" multiple onchoose={(chosen) => (files = chosen)} />
    </div>
  {/if}
</Section>

{#if files}<Adding {route} {files} questionnaires={survey.questionnaires} onclose={() => (files = undefined)} />{/if}
