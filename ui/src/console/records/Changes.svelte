<!-- @component What happened to several records. -->
<script lang="ts">
  import type { Happening, NamedRecord } from "../../bindings/console";
  import Happened from "./Happened.svelte";
  import RecordLink from "./RecordLink.svelte";

  const { changes }: { changes: [NamedRecord, Happening][] } = $props();
</script>

<ul class="ruled">
  {#each changes as [record, happening], index (index)}
    <li><RecordLink {record} /><Happened {happening} /></li>
  {/each}
</ul>
