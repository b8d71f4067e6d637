<!-- @component What happened to several records. -->
<script lang="ts">
  import type { Happening, NamedRecord } from "../../bindings/console";
  import Happened from "./Happened.svelte";
  import RecordLink from "./RecordLink.svelte";

  const { changes }: { changes: [NamedRecord, Happening][] } = $props();
</script>

<ul>
  {#each changes as [record, happening], index (index)}
    <li><RecordLink {record} /><Happened {happening} /></li>
  {/each}
</ul>

<style>
  ul {
    padding: 0;
    list-style: none;
  }

  li {
    padding-top: 8px;
    border-top: 1px solid var(--line-soft);
  }
</style>
