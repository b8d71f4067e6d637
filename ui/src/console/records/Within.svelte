<!-- @component The records of one kind that belong to another, such as a visit's stems. -->
<script lang="ts">
  import type { RecordRows } from "../../bindings/console";
  import { kindInWords } from "../names";
  import Pager from "../parts/Pager.svelte";
  import Section from "../parts/Section.svelte";
  import Rows from "./Rows.svelte";

  const ROWS_PER_PAGE = 50;
  const { table, marked }: { table: RecordRows; marked: string[] } = $props();
  let wanted = $state(1);
  const pages = $derived(Math.ceil(table.rows.length / ROWS_PER_PAGE));
  const page = $derived(Math.min(wanted, pages));
</script>

<Section id="within-{table.kind}" title="{kindInWords(table.kind)} ({table.rows.length})">
  <Rows table={{ ...table, rows: table.rows.slice((page - 1) * ROWS_PER_PAGE, page * ROWS_PER_PAGE) }} {marked} />
  <Pager {page} {pages} onturn={(to) => (wanted = to)} />
</Section>
