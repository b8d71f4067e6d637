<!-- A worksheet's saved records: layers from the top down, and anything else newest first. -->
<script lang="ts">
  import type { Entered, StoredRecord, Worksheet } from "../../bindings/tablet";
  import Icon from "../parts/Icon.svelte";
  import Whereabouts from "../parts/Whereabouts.svelte";
  import { fieldName, t } from "../words";
  import { describeOutcome, describeValue, isLaboratorys, numberIn, outcomeName, titleOf } from "./names";

  interface Props {
    sheet: Worksheet;
    correcting?: string | null;
    /** Absent where the records can only be read. */
    onpick?: (record: StoredRecord) => void;
  }
  const { sheet, correcting, onpick }: Props = $props();
  const PAGE = 40;
  let listed = $state(PAGE);
  const kind = $derived(sheet.job.kind);
  const depth = ({ record }: Entered): number => numberIn(record, "top_cm") ?? 0;
  const rows = $derived(sheet.rows.toReversed().sort((a, b) => depth(a) - depth(b)));

  function details({ record, outcomes }: Entered): string {
    const shown = kind.columns.filter(
      (it) => !kind.key.includes(it.name) && it.name !== "bottom_cm" && !(isLaboratorys(it) && outcomes.some(({ name }) => name === it.name)),
    );
    const parts = shown.flatMap((column) => {
      const value = record.values[column.name];
      if (value === undefined) return [];
      const speaksForItself = ["species", "note", "date"].includes(column.name) || (column.holds.type === "choice" && !column.holds.choices.includes("yes"));
      return `${speaksForItself ? "" : fieldName(column.name)} ${describeValue(column, value)}`.trim();
    });
    return parts.join(" · ");
  }
</script>

<ul class="rows">
  {#each rows.slice(0, listed) as row (row.record.id)}
    {@const { record, outcomes, photos } = row}
    <li>
      <button aria-current={record.id === correcting} disabled={!onpick} onclick={() => onpick?.(record)}>
        <strong>{titleOf(kind, record) || sheet.rows.indexOf(row) + 1}</strong>
        <span class="outcomes">
          {#each outcomes as outcome (outcome.name)}
            <span>{outcomeName(outcome)} <b class:absent={outcome.value === null}>{describeOutcome(outcome)}</b></span>
          {/each}
        </span>
        <span class="marks">
          {#if photos > 0}<Icon name="camera" label={t("photos")} />{/if}
          <Whereabouts atCentral={record.synced} />
        </span>
        <span class="hint">{details(row)}</span>
      </button>
    </li>
  {/each}
</ul>
{#if rows.length > listed}
  <button onclick={() => (listed += PAGE)}>{t("list.more", { n: rows.length - listed })}</button>
{/if}

<style>
  ul {
    list-style: none;
  }
  ul:empty {
    display: none;
  }
  li button {
    display: grid;
    grid-template-columns: fit-content(40%) minmax(0, 1fr) auto;
    gap: 2px 12px;
    width: 100%;
    padding: 6px;
    border-width: 2px 0 0;
    border-color: var(--line-soft);
    border-radius: 0;
    background: var(--paper);
    color: var(--ink);
    font-weight: 400;
    text-align: left;
    overflow-wrap: anywhere;
  }
  li button[aria-current="true"] {
    box-shadow: inset 0 0 0 3px var(--focus);
  }
  .outcomes,
  .marks {
    display: flex;
    flex-wrap: wrap;
    gap: 0 12px;
    align-items: center;
    font-size: 0.85rem;
  }
  .absent {
    color: var(--caution);
  }
  .hint {
    grid-column: 1 / -1;
    font-size: 0.8rem;
  }
</style>
