<!-- A worksheet's records as they are in the forest, for the kinds that have a picture. -->
<script lang="ts">
  import type { Worksheet } from "../../bindings/tablet";
  import Bole from "./Bole.svelte";
  import DeadWood from "./DeadWood.svelte";
  import Profile from "./Profile.svelte";

  const { sheet }: { sheet: Worksheet } = $props();
  const kind = $derived(sheet.job.kind.name);
</script>

{#if kind === "peat_samples" || (kind === "soil_samples" && sheet.rows.length > 0)}
  <Profile {sheet} />
{:else if kind === "felled_trees"}
  {#each sheet.rows as { record, parts } (record.id)}<Bole tree={record} pieces={parts} />{/each}
{:else if kind === "log_pieces" && sheet.parent}
  <Bole tree={sheet.parent} pieces={sheet.rows.map(({ record }) => record)} />
{:else if (kind === "stumps" || kind === "lying_wood") && sheet.rows.length > 0}
  <DeadWood {sheet} />
{/if}
