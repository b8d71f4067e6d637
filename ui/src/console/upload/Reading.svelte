<!-- @component A chosen file: where each column comes from, what would be stored, and storing it. -->
<script lang="ts">
  import type { ColumnMapping, Mapping, Stored, TablePreview, UploadMode } from "../../bindings/console";
  import { type Query, save, upload } from "../api";
  import { t as common } from "../messages/common";
  import { t } from "../messages/upload";
  import { columnInWords } from "../names";
  import Dialog from "../parts/Dialog.svelte";
  import FaultList from "../parts/FaultList.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Refusal from "../parts/Refusal.svelte";
  import { fetched, Task } from "../work.svelte";
  import Columns from "./Columns.svelte";
  import FileCustoms from "./FileCustoms.svelte";
  import Grid from "./Grid.svelte";

  interface Props {
    file: File;
    title: string;
    route: string;
    hasRows?: boolean;
    onread?: (file: File, query: Query) => Promise<unknown>;
    onclose: () => unknown;
  }

  const { file, title, route, hasRows = false, onread, onclose }: Props = $props();
  /** None until it is changed by hand, so that central may offer the one that it has kept. */
  let chosen: Mapping | null = $state.raw(null);
  let mode: UploadMode = $state("merge");
  let stored: Stored | null = $state.raw(null);
  let isMapping = $state(false);
  const task = new Task();
  const look = fetched(async () => {
    const asked = chosen;
    return { asked, ...(await upload<TablePreview>(`${route}/preview`, file, { mapping: asked && JSON.stringify(asked) })) };
  });
  const mapping = $derived(chosen ?? look.value?.mapping);
  const firstFault = $derived(look.value?.preview.faults.listed[0]);
  const isFaulty = $derived(firstFault !== undefined);
  /** The needed columns that nothing in the file is matched to. */
  const unmatched = $derived.by(() => {
    if (!look.value?.preview.headings.length) return [];
    const { kind, preview } = look.value;
    return kind.columns.filter(({ name, required }) => {
      const source = mapping?.columns[name] ?? preview.found[name];
      return required && !source?.from.length && typeof source?.value !== "string";
    });
  });
  const isReady = $derived(look.value?.asked === chosen && !isFaulty);

  $effect(() => {
    if (isFaulty) isMapping = true;
  });

  function change(part: Partial<Mapping>): void {
    if (mapping) chosen = { ...mapping, ...part };
  }

  function map(column: string, source: ColumnMapping): void {
    change({ columns: { ...mapping?.columns, [column]: source } });
  }

  async function take(): Promise<void> {
    const query = { mapping: JSON.stringify(mapping) };
    if (onread) return void ((await task.run(() => onread(file, query))) && onclose());
    await task.run(async () => {
      stored = await upload<Stored>(route, file, { ...query, mode });
      const { added, corrected, removed, unchanged } = stored;
      return t("stored", { added, corrected, removed, unchanged });
    });
  }
</script>

<Dialog title="{title} · {file.name}" wide={!stored} {onclose}>
  <Refusal refusal={look.refusal} />
  {#if stored}
    {#if stored.warnings.length > 0}<div class="notice"><FaultList faults={{ listed: stored.warnings, unlisted: 0 }} /></div>{/if}
  {:else if look.value && mapping}
    {@const { kind, preview, is_remembered, mapping_toml } = look.value}
    {#if is_remembered}
      <p class="notice good">
        {t("remembered")}
        <button class="link" onclick={() => change({ columns: {}, skip: {}, distinct: false })}>{t("forget")}</button>
      </p>
    {/if}
    {#if preview.sheets.length > 1}
      <label class="row">
        {t("sheet")}
        <select value={mapping.sheet ?? ""} onchange={(event) => change({ sheet: event.currentTarget.value || null, columns: {}, skip: {} })}>
          <option value="">{t("automatic")}</option>
          {#each preview.sheets as sheet (sheet)}<option>{sheet}</option>{/each}
        </select>
      </label>
    {/if}
    <details bind:open={isMapping}>
      <summary>{t("mapping")}</summary>
      <div class="stack">
        <Grid title={t("in-the-file")} headings={preview.headings} rows={preview.file_rows.slice(0, 3)} />
        <Columns {kind} {preview} {mapping} onmap={map} />
        <FileCustoms {mapping} headings={preview.headings} onchange={change} />
        <p><button onclick={() => save("mapping.toml", mapping_toml)}>{t("mapping.save")}</button></p>
      </div>
    </details>
    {#if isFaulty}
      <div class="notice bad stack" role="alert"><b>{t("faulty")}</b><FaultList faults={preview.faults} /></div>
    {/if}
    <Grid
      title={t("as-read", { n: preview.records })}
      headings={preview.columns.map((name) => (kind.columns.some((column) => column.name === name) ? columnInWords(name) : name))}
      rows={preview.rows}
    />
    {#if preview.warnings.length > 0}<div class="notice"><FaultList faults={{ listed: preview.warnings, unlisted: 0 }} /></div>{/if}
    {#if hasRows}
      <fieldset>
        <legend>{t("mode")}</legend>
        {#each ["merge", "add", "replace"] as const as choice (choice)}
          {#if choice !== "add" || kind.key.length === 0}
            <label class="choice"><input type="radio" name="mode" value={choice} bind:group={mode} />{t(`mode.${choice}`)}</label>
          {/if}
        {/each}
      </fieldset>
    {/if}
  {:else if !look.refusal}
    <p class="soft" role="status">{common("loading")}</p>
  {/if}
  <Outcome {task} />
  <p class="row foot">
    <button class="primary" aria-disabled={!stored && !isReady} onclick={() => (stored ? onclose() : isReady && take())}>
      {t(stored ? "done" : onread ? "use" : "store")}
    </button>
    {#if isFaulty && unmatched.length > 0}
      <span>{t("unmatched", { columns: unmatched.map(({ name }) => columnInWords(name)).join(", ") })}</span>
    {:else if !stored && firstFault}
      <span lang="en">{firstFault.column ? `${firstFault.column}: ` : ""}{firstFault.problem}.</span>
    {/if}
  </p>
</Dialog>

<style>
  details > div {
    margin-top: 8px;
  }

  /* It says how things stand, however long the list of columns is. */
  .foot {
    position: sticky;
    bottom: 0;
    padding-block: 10px;
    border-top: 1px solid var(--line-soft);
    background: var(--paper);
    color: var(--danger);
  }

  details :global(:is(input, select, button)) {
    scroll-margin-bottom: 80px;
  }
</style>
