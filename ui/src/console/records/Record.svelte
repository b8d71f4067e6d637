<!-- @component One record: what deserves a look, its values, its photos, its history and what is in it. -->
<script lang="ts">
  import type { RecordShown, WorkPage } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { get } from "../api";
  import { app } from "../app.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/records";
  import { t as review } from "../messages/review";
  import { columnInWords, kindInWords, recordInWords, valueInWords } from "../names";
  import Outcome from "../parts/Outcome.svelte";
  import Refusal from "../parts/Refusal.svelte";
  import Section from "../parts/Section.svelte";
  import Flags from "../review/Flags.svelte";
  import State from "../review/State.svelte";
  import { fetched, Task } from "../work.svelte";
  import Correction from "./Correction.svelte";
  import History from "./History.svelte";
  import Photo from "./Photo.svelte";
  import RecordLink from "./RecordLink.svelte";
  import Rulings from "./Rulings.svelte";
  import Within from "./Within.svelte";

  const { project, id, revision }: { project: string; id: string; revision: number } = $props();
  const found = fetched(() => get<RecordShown>(`projects/${project}/records/${encodeURIComponent(id)}`, { revision }));
  const work = fetched(() => get<WorkPage>(`projects/${project}/fieldwork`, { revision }));
  const next = $derived(work.value?.items.find((it) => it.record.id !== id && ["answered", "unreviewed"].includes(it.state)));
  const task = new Task();
  let isCorrecting = $state(false);

  function arrive(heading: HTMLElement): void {
    heading.focus({ preventScroll: true });
    scrollTo(0, 0);
  }

  function closeCorrection(isSaved: boolean): void {
    isCorrecting = false;
    if (isSaved) [task.done, task.refusal] = [t("correct.done"), null];
  }
</script>

{#if found.value}
  {@const shown = found.value}
  {@const filled = shown.columns.filter(({ name }) => shown.values[name] !== undefined)}
  <div class="row apart">
    <div>
      <h1 tabindex="-1" {@attach arrive}>{recordInWords(shown.record)}</h1>
      <p class="row soft">
        {#each shown.parents as record (record.id)}<RecordLink {record} /> ›{/each}
        <span>{[kindInWords(shown.record.kind), shown.crew].filter(Boolean).join(" · ")}</span>
        {#if shown.review}<State state={shown.review} />{/if}
      </p>
    </div>
    <div class="row">
      {#if app.mayEdit}
        <Rulings {project} {shown} {task} />
        {#if shown.columns.length > 0 && shown.standing !== "removed"}
          <button onclick={() => (isCorrecting = true)}>{t("correct")}</button>
        {/if}
      {/if}
      {#if shown.review && next}<a class="button" href={addressOf("record", next.record.id)}>{t("ruling.next")} →</a>{/if}
    </div>
  </div>
  <Outcome {task} />
  {#if shown.standing !== "counted"}<p class="notice">{t(`standing.${shown.standing}`)}</p>{/if}
  {#if shown.flags.length > 0}<Section id="flags" title={review("flags")}><Flags flags={shown.flags} record={id} /></Section>{/if}
  <div class="beside">
    <Section id="values" title={t("values")}>
      <dl>
        {#each filled as { name } (name)}
          <dt class="soft">{columnInWords(name)}</dt>
          <dd>{valueInWords(name, shown.values[name])}</dd>
        {/each}
      </dl>
    </Section>
    <History history={shown.history} />
  </div>
  {#if shown.photos.length > 0}
    <Section id="photos" title={t("photos")}>
      <div class="row">
        {#each shown.photos as photo (photo.id)}<Photo {project} {photo} />{/each}
      </div>
    </Section>
  {/if}
  {#each shown.within as table (table.kind)}<Within {table} marked={shown.flags.flatMap(({ stem }) => stem?.[0] ?? [])} />{/each}
  {#if shown.unlisted > 0}<p class="soft">{common("more", { n: shown.unlisted })}</p>{/if}
  {#if isCorrecting}<Correction {project} {shown} onclose={closeCorrection} />{/if}
{:else if found.refusal}
  <h1>{t("record")}</h1>
  <Refusal refusal={found.refusal} />
{:else}
  <p class="soft" role="status">{common("loading")}</p>
{/if}

<style>
  h1 {
    outline: 0;
  }

  .beside {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 24rem), 1fr));
    gap: 16px;
  }

  dl {
    display: grid;
    grid-template-columns: fit-content(55%) minmax(0, 1fr);
    gap: 6px 24px;
    margin: 0;
    overflow-wrap: anywhere;
  }

  dd {
    margin: 0;
    font-weight: 500;
  }
</style>
