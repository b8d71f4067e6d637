<!-- @component Records of one kind as a table, each leading to its own page. -->
<script lang="ts">
  import type { RecordRows } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { t } from "../messages/records";
  import { columnInWords, kindInWords, valueInWords } from "../names";
  import Scrolling from "../parts/Scrolling.svelte";

  const { table, marked = [] }: { table: RecordRows; marked?: string[] } = $props();
  const isNumber = $derived(table.columns.map((_, at) => table.rows.some(([, cells]) => typeof cells[at] === "number")));
</script>

<Scrolling label={kindInWords(table.kind)}>
  <table>
    <thead>
      <tr>
        {#each table.columns as column, at (column)}<th scope="col" class:number={isNumber[at]}>{columnInWords(column)}</th>{/each}
        <th scope="col"><span class="unseen">{t("record")}</span></th>
      </tr>
    </thead>
    <tbody>
      {#each table.rows as [id, cells] (id)}
        <tr class:marked={marked.includes(id)}>
          {#each table.columns as column, at (column)}<td class:number={isNumber[at]}>{valueInWords(column, cells[at])}</td>{/each}
          <td class="number open">
            {#if marked.includes(id)}<span class="badge">{t("flagged")}</span>{/if}
            <a href={addressOf("record", id)}>{t("open")}</a>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</Scrolling>

<style>
  .marked td {
    background: #fff8e1;
  }

  /* A wide table scrolls under its links. */
  .open {
    position: sticky;
    right: 0;
    background: var(--paper);
  }
</style>
