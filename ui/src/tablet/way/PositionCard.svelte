<!-- Where a record is, what is odd about that, and the ways to take it again or to get back to it. -->
<script lang="ts">
  import type { Placing } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import Icon from "../parts/Icon.svelte";
  import { describePosition, t } from "../words";
  import { latLon, way } from "./commands";
  import Doubts from "./Doubts.svelte";

  const { id }: { id: string } = $props();
  let placing = $state.raw<Placing>();

  $effect(() => {
    void app.syncs;
    void app.report(way.placing(id).then((read) => (placing = read)));
  });
</script>

{#if placing}
  {@const { name, position: stored, planned, doubts } = placing}
  {@const position = stored ? latLon(stored) : planned}
  <section class="card stack">
    <p id="position">{describePosition(stored)}</p>
    <Doubts {doubts} />
    <div class="beside">
      <button onclick={() => app.go({ screen: "position", visit: id })}>
        <Icon name="position" />{t("position.take")}
      </button>
      {#if position}
        <button onclick={() => app.go({ screen: "navigate", name, position })}>
          <Icon name="arrow" />{t("way.go")}
        </button>
      {/if}
    </div>
  </section>
{/if}
