<!-- @component Biomass equations against the project's felled trees: those in use, any other, and local fits. -->
<script lang="ts">
  import type { EquationReviews, ProjectSetup } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { download, get } from "../api";
  import { t as common } from "../messages/common";
  import { t } from "../messages/equations";
  import Empty from "../parts/Empty.svelte";
  import Icon from "../parts/Icon.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Refusal from "../parts/Refusal.svelte";
  import { fetched, Task } from "../work.svelte";
  import Equation from "./Equation.svelte";

  const { project, revision }: { project: string; revision: number } = $props();
  let test = $state("");
  const found = fetched(() => get<EquationReviews>(`projects/${project}/equations`, { test: test || null, revision }));
  const setup = fetched(() => get<ProjectSetup>(`projects/${project}/setup`, { revision }));
  const own = $derived(Object.keys(setup.value?.values.equations ?? {}));
  const task = new Task();
</script>

{#if found.value?.reviews.length === 0}
  <Empty title={t("none")}>
    <p>{t("none.lead")}</p>
    <a href={addressOf("setup", "tables")}>{t("none.go")}</a>
  </Empty>
{:else if found.value || found.refusal}
  <div class="row apart">
    <label class="row">
      {t("show")}
      <select bind:value={test}>
        <option value="">{t("show.usual")}</option>
        {#each [...own, ...(setup.value?.equations ?? [])] as name (name)}<option value={name}>{name}</option>{/each}
      </select>
    </label>
    <button onclick={() => task.run(() => download(`projects/${project}/documents/equations`))}><Icon name="export" />{t("report")}</button>
  </div>
  <Outcome {task} />
  <Refusal refusal={found.refusal} />
  <!-- An equation in use may have the name of a fit, when it was taken from an earlier one. -->
  {#each found.value?.reviews ?? [] as review (`${review.fit !== null} ${review.name}`)}
    <Equation {project} {review} isTaken={own.includes(review.name)} />
  {/each}
{:else}
  <p class="soft" role="status">{common("loading")}</p>
{/if}
