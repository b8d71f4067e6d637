<!-- @component A table of named rows of numbers. -->
<script lang="ts">
  import { formatMeasured, NO_VALUE } from "../../shared/numbers";
  import { language } from "../language.svelte";
  import { t } from "../messages/survey";
  import Scrolling from "../parts/Scrolling.svelte";

  interface Props {
    label: string;
    /** The headings of the columns of text, and of those of numbers. */
    names: string[];
    numbers: string[];
    rows: { names: string[]; numbers: (number | null)[] }[];
    totalled?: boolean;
  }

  const { label, names, numbers, rows, totalled = false }: Props = $props();
  const shown = (number: number | null): string => (number === null ? NO_VALUE : formatMeasured(number, language()));

  function total(column: number): number | null {
    const given = rows.flatMap((row) => row.numbers[column] ?? []);
    return given.length > 0 ? given.reduce((sum, number) => sum + number) : null;
  }
</script>

<Scrolling {label}>
  <table>
    <thead>
      <tr>
        {#each names as heading (heading)}<th scope="col">{heading}</th>{/each}
        {#each numbers as heading (heading)}<th scope="col" class="number">{heading}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as row, index (index)}
        <tr>
          <th scope="row">{row.names[0] || NO_VALUE}</th>
          {#each row.names.slice(1) as name, column (column)}<td>{name}</td>{/each}
          {#each row.numbers as number, column (column)}<td class="number">{shown(number)}</td>{/each}
        </tr>
      {/each}
    </tbody>
    {#if totalled}
      <tfoot>
        <tr>
          <th scope="row" colspan={names.length}>{t("in-all")}</th>
          {#each numbers as heading, column (heading)}<td class="number">{shown(total(column))}</td>{/each}
        </tr>
      </tfoot>
    {/if}
  </table>
</Scrolling>
