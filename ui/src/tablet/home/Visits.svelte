<script lang="ts">
  import type { Visit } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import { commands } from "../commands";
  import Whereabouts from "../parts/Whereabouts.svelte";
  import { day, t } from "../words";
  import Listing from "./Listing.svelte";

  let visits = $state.raw<Visit[]>([]);

  $effect(() => {
    void app.syncs;
    void app.report(commands.visits().then((all) => (visits = all)));
  });
</script>

<Listing
  id="visits"
  title={t("visits")}
  items={visits}
  name={(visit) => visit.plot}
  onopen={(visit) => app.go({ screen: "visit", visit: visit.id })}
>
  {#snippet row(visit)}
    <strong class="clipped">{visit.plot}</strong>
    <span class="progress {visit.progress}">{t(`progress.${visit.progress}`)}</span>
    <Whereabouts atCentral={visit.at_central} />
    <span class="hint">{visit.campaign} · {visit.stratum} · {t("stems", { n: visit.stems })} · {day(visit.date)}</span>
  {/snippet}
</Listing>

<style>
  .progress {
    font-size: 0.88rem;
  }
  .in_progress {
    padding: 5px var(--gap);
    border-radius: 6px;
    background: var(--ink);
    color: var(--paper);
  }
</style>
