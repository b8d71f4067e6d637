<!-- @component A button that takes a table in any layout, and shows how it will be read before anything is stored. -->
<script lang="ts">
  import type { Query } from "../api";
  import FileButton from "../parts/FileButton.svelte";
  import Reading from "./Reading.svelte";

  interface Props {
    /** It takes the file, and `<route>/preview` shows how. */
    route: string;
    label: string;
    /** Tells apart buttons that have the same label. */
    about?: string;
    /** Whether the table has records already, so that there is a choice of what becomes of them. */
    hasRows?: boolean;
    /** Sends the file with its mapping, in the place of storing it as a table. The window closes when it succeeds. */
    onread?: (file: File, query: Query) => Promise<unknown>;
  }

  const { label, about, ...reading }: Props = $props();
  let file: File | null = $state.raw(null);
</script>

<FileButton {label} {about} accept=".csv,.tsv,.txt,.xlsx,.xlsm" onchoose={([chosen]) => (file = chosen)} />
{#if file}<Reading {file} title={about ?? label} {...reading} onclose={() => (file = null)} />{/if}
