<!-- @component Laboratory results, typed by bag number without leaving the keyboard. -->
<script lang="ts">
  import { tick } from "svelte";
  import type { SamplePage } from "../../bindings/console";
  import { get } from "../api";
  import { app } from "../app.svelte";
  import { t } from "../messages/merge";
  import Empty from "../parts/Empty.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Pager from "../parts/Pager.svelte";
  import Refusal from "../parts/Refusal.svelte";
  import Section from "../parts/Section.svelte";
  import { rounded } from "../words";
  import { fetched, Task } from "../work.svelte";
  import LaboratorySheet from "./LaboratorySheet.svelte";
  import Sample from "./Sample.svelte";

  const { project, revision }: { project: string; revision: number } = $props();
  let [search, page, wantsBag] = $state(["", 1, false]);
  let [box, list]: (HTMLElement | undefined)[] = $state([]);
  const found = fetched(async () => ({ search, ...(await get<SamplePage>(`projects/${project}/laboratory`, { search, page, revision })) }));
  const task = new Task();

  // Enter leads on only to the one sample of that very number, so that no result goes to a bag that merely resembles it.
  $effect(() => {
    if (!wantsBag || found.value?.search !== search) return;
    wantsBag = false;
    const exact = found.value.samples.filter(({ bag }) => bag?.toLowerCase() === search.trim().toLowerCase());
    if (exact.length === 1) void tick().then(() => list?.querySelector("input")?.select());
  });

  function next(): void {
    [search, page] = ["", 1];
    box?.focus();
  }
</script>

<Refusal refusal={found.refusal} />
{#if found.value?.total === 0}
  <Empty title={t("lab.none")}><p>{t("lab.none.lead")}</p></Empty>
{:else if found.value}
  {@const { samples, paging, total, pending } = found.value}
  {#if app.mayEdit}<LaboratorySheet {project} />{/if}
  <Section id="laboratory" title={t("lab.title")} lead={t("lab.lead", { pending: rounded(pending, 0), total: rounded(total, 0) })}>
    <form onsubmit={(event) => (event.preventDefault(), (wantsBag = true))}>
      <label class="row">
        <b>{t("lab.search")}</b>
        <input type="search" maxlength="200" bind:this={box} bind:value={search} oninput={() => (page = 1)} />
      </label>
    </form>
    <Outcome {task} />
    <div bind:this={list}>
      {#each samples as sample (sample.record.id)}<Sample {project} {sample} {task} onsaved={next} />{/each}
    </div>
    <div class="row apart">
      <span class="soft" role="status">{t("matching", { n: paging.matching })}</span>
      <Pager page={paging.page} pages={paging.pages} onturn={(to) => (page = to)} />
    </div>
  </Section>
{/if}
