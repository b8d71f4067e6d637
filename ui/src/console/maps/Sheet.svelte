<!-- @component The first rows of one of a run's tables. -->
<script lang="ts">
  import type { MapTable, Value } from "../../bindings/console";
  import { formatMeasured, formatNumber, NO_VALUE } from "../../shared/numbers";
  import { language } from "../language.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/maps";
  import Scrolling from "../parts/Scrolling.svelte";
  import { columnInWords, sheetInWords, textInWords } from "./words";

  const SMALLEST_P = 0.0001;
  const { sheet, isOpen = false }: { sheet: MapTable; isOpen?: boolean } = $props();
  const title = $derived(sheetInWords(sheet.name));
  const columns = $derived(
    sheet.columns
      .map((name, at) => ({ name, at, isNumber: sheet.rows.some((row) => typeof row[at] === "number") }))
      .filter(({ at }) => sheet.rows.length === 0 || sheet.rows.some((row) => row[at] !== null)),
  );

  function shown(column: string, value: Value | null): string {
    if (typeof value !== "number") return value === null ? NO_VALUE : textInWords(column, value);
    if (column.endsWith("_ha")) return formatNumber(value, 2, language());
    if (column.endsWith("_fraction")) return `${formatNumber(100 * value, 1, language())}%`;
    if (column === "p_value") return `${value < SMALLEST_P ? "< " : ""}${formatNumber(Math.max(value, SMALLEST_P), 4, language())}`;
    if (Math.abs(value) >= 1000 && !column.endsWith("year")) return formatNumber(value, 0, language());
    return formatMeasured(Number(value.toPrecision(4)), language());
  }
</script>

<details open={isOpen}>
  <summary>{title} <span class="hint">{t("rows", { n: sheet.all_rows })}</span></summary>
  <Scrolling label={title}>
    <table>
      <thead>
        <tr>
          {#each columns as { name, at, isNumber } (at)}<th scope="col" class:number={isNumber}>{columnInWords(name)}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each sheet.rows as row, place (place)}
          <tr>
            {#each columns as { name, at, isNumber } (at)}<td class:number={isNumber}>{shown(name, row[at] ?? null)}</td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </Scrolling>
  {#if sheet.all_rows > sheet.rows.length}<p class="hint">{common("more", { n: sheet.all_rows - sheet.rows.length })}</p>{/if}
</details>
