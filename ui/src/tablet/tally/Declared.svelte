<!-- Something that the project's methodology asks of a stem. -->
<script lang="ts">
  import type { Column, StemEntry } from "../../bindings/tablet";
  import Choice from "../parts/Choice.svelte";
  import { choiceName, columnLabel } from "../worksheets/names";
  import type { Session } from "./session.svelte";

  const { session, entry, column }: { session: Session; entry: StemEntry; column: Column } = $props();
  const value = $derived(entry.declared[column.name] ?? "");
  const set = (text: string): void => session.set({ declared: { ...entry.declared, [column.name]: text } });
</script>

{#if column.holds.type === "choice"}
  <Choice
    label={columnLabel(column)}
    options={column.holds.choices}
    {value}
    word={choiceName}
    onchoose={(choice) => set(choice === value ? "" : choice)}
  />
{:else}
  <label>
    {columnLabel(column)}
    <input name={column.name} {value} oninput={(event) => set(event.currentTarget.value)} autocomplete="off" />
  </label>
{/if}
