<!-- A gap, a felled tree, a core or a point: what it is, what belongs to it, and what that adds up to. -->
<script lang="ts">
  import type { StoredRecord, Subject, Worksheet } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import { measuring } from "../measuring";
  import Icon from "../parts/Icon.svelte";
  import Screen from "../parts/Screen.svelte";
  import Sheet from "../parts/Sheet.svelte";
  import Photos from "../photos/Photos.svelte";
  import PositionCard from "../way/PositionCard.svelte";
  import { fieldName, t } from "../words";
  import Drawing from "./Drawing.svelte";
  import { describeValue, kindName, titleOf } from "./names";
  import Rows from "./Rows.svelte";
  import Totals from "./Totals.svelte";

  const { id }: { id: string } = $props();
  let subject = $state.raw<Subject>();
  let isRemoving = $state(false);

  $effect(() => {
    void app.syncs;
    void app.report(measuring.subject(id).then((read) => (subject = read)));
  });

  function correct({ id, kind, parent }: StoredRecord): void {
    app.go({ screen: "worksheet", kind, parent: parent ?? undefined, correcting: id });
  }

  function pick({ job }: Worksheet, record: StoredRecord): void {
    if (job.opens) app.go({ screen: "subject", id: record.id });
    else correct(record);
  }

  async function remove(): Promise<void> {
    isRemoving = false;
    if (await app.attempt(() => measuring.removeRecord(id))) app.back();
  }
</script>

<Screen
  title={subject ? titleOf(subject.job.kind, subject.record) : ""}
  subtitle={subject && kindName(subject.record.kind)}
  gathers
>
  {#if subject}
    {@const { record, job, parts } = subject}
    {#if parts[0] && record.parent === null && parts[0].totals.length + parts[0].faults.length > 0}
      <section class="card stack"><Totals sheet={parts[0]} /></section>
    {/if}
    {#each parts as sheet, index (sheet.job.kind.name)}
      {@const kind = sheet.job.kind.name}
      <section class="card stack" id={kind}>
        <h2>{kindName(kind)}</h2>
        <Drawing {sheet} />
        <Rows {sheet} onpick={(record) => pick(sheet, record)} />
        <button class:primary={index === 0} onclick={() => app.go({ screen: "worksheet", kind, parent: id })}>
          <Icon name="plus" />{t("worksheet.add")}
        </button>
      </section>
    {/each}
    {#if subject.is_placed}<PositionCard {id} />{/if}
    <section class="card stack">
      <dl class="facts">
        {#each job.kind.columns as column (column.name)}
          {@const value = record.values[column.name]}
          {#if value !== undefined}
            <div>
              <dt>{fieldName(column.name)}</dt>
              <dd>{describeValue(column, value)}</dd>
            </div>
          {/if}
        {/each}
      </dl>
      <button onclick={() => correct(record)}>{t("visit.correct")}</button>
    </section>
    <section class="card stack">
      <h2>{t("photos")}</h2>
      <Photos record={id} />
    </section>
    <button class="danger" onclick={() => (isRemoving = true)}>{t("tally.remove")}…</button>
    {#if isRemoving}
      <Sheet title={titleOf(job.kind, record)} onclose={() => (isRemoving = false)}>
        <p>{t("worksheet.removing")}</p>
        <button class="danger" onclick={remove}>{t("tally.remove")}</button>
      </Sheet>
    {/if}
  {/if}
</Screen>
