<!-- How far a place is and which way, as a few words. With no fix it says nothing. -->
<script lang="ts">
  import type { LatLon } from "./commands";
  import { legsTo } from "./here.svelte";
  import { describeLeg } from "./words";

  const { to }: { to: LatLon } = $props();
  const legs = legsTo(() => [to]);
</script>

{#if legs.now[0]}{describeLeg(legs.now[0])}{/if}
