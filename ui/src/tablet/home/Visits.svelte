<script lang="ts">
  import type { Visit } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import { commands } from "../commands";
  import Whereabouts from "../parts/Whereabouts.svelte";
  import { day, t } from "../words";
  import Listing from "./Listing.svelte";

  let visits = $state.raw<Visit[]>([]);

  /** Even the number of its stems would guide a blind check. */
  function isBeingChecked({ plot, campaign }: Visit): boolean {
    return visits.some((it) => it.plot === plot && it.checks_campaign === campaign && it.progress === "in_progress");
  }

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
    {@const stems = !isBeingChecked(visit) && t("stems", { n: visit.stems })}
    <strong class="clipped">{visit.plot}</strong>
    <span class="progress {visit.progress}">{t(`progress.${visit.progress}`)}</span>
    <Whereabouts atCentral={visit.at_central} />
    <span class="hint">{[visit.campaign, visit.stratum, stems, day(visit.date)].filter(Boolean).join(" · ")}</span>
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
