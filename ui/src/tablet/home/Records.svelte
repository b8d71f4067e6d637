<!-- The gaps and cores on this tablet. -->
<script lang="ts">
  import type { Worksheet } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import { measuring } from "../measuring";
  import Whereabouts from "../parts/Whereabouts.svelte";
  import { day } from "../words";
  import { asTyped, kindName, titleOf } from "../worksheets/names";
  import Listing from "./Listing.svelte";

  let sheets = $state.raw<Worksheet[]>([]);

  $effect(() => {
    void app.syncs;
    const reading = ["logging_gaps", "peat_cores"].map((kind) => measuring.worksheet(kind, null));
    void app.report(Promise.all(reading).then((all) => (sheets = all)));
  });
</script>

{#each sheets as { job: { kind }, rows } (kind.name)}
  <Listing
    id={kind.name}
    title={kindName(kind.name)}
    items={rows.map(({ record }) => record).reverse()}
    name={(record) => titleOf(kind, record)}
    onopen={({ id }) => app.go({ screen: "subject", id })}
  >
    {#snippet row(record)}
      <strong class="clipped">{titleOf(kind, record)}</strong>
      <span></span>
      <Whereabouts atCentral={record.synced} />
      <span class="hint">{[record.values.stratum, day(asTyped(record.values.date))].filter(Boolean).join(" · ")}</span>
    {/snippet}
  </Listing>
{/each}
