<script lang="ts">
  import type { Walk } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import Whereabouts from "../parts/Whereabouts.svelte";
  import { way } from "../way/commands";
  import { day, t } from "../words";
  import Listing from "./Listing.svelte";

  let walks = $state.raw<Walk[]>([]);

  $effect(() => {
    void app.syncs;
    void app.report(way.walks().then((all) => (walks = all)));
  });
</script>

<Listing
  id="walks"
  title={t("walks")}
  items={walks}
  name={(walk) => walk.name}
  onopen={(walk) => app.go({ screen: "walk", walk: walk.id })}
>
  {#snippet row(walk)}
    <strong class="clipped">{walk.name}</strong>
    <span class="progress" class:open={walk.is_open}>{t(walk.is_open ? "progress.in_progress" : "progress.complete")}</span>
    <Whereabouts atCentral={walk.at_central} />
    <span class="hint">{t(`walk.${walk.along}`)} · {t("walk.count", { n: walk.points })} · {day(walk.date)}</span>
  {/snippet}
</Listing>

<style>
  .progress {
    font-size: 0.88rem;
  }
  .open {
    padding: 5px var(--gap);
    border-radius: 6px;
    background: var(--ink);
    color: var(--paper);
  }
</style>
