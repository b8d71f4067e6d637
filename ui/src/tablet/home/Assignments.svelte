<script lang="ts">
  import { app } from "../app.svelte";
  import { measured, t } from "../words";
  import Listing from "./Listing.svelte";

  const assigned = $derived(app.project?.assigned ?? []);
</script>

<Listing
  id="assignments"
  title={t("assigned", { n: assigned.length })}
  items={assigned}
  name={({ plot }) => plot}
  onopen={(plot) => app.go({ screen: "new-visit", assigned: plot })}
>
  {#snippet row(plot)}
    {@const where = plot.position?.map((degrees) => `${measured(degrees)}°`).join(" ") ?? t("assigned.noPosition")}
    <strong class="clipped">{plot.plot}</strong>
    <span>{t("assigned.start")}</span>
    <span class="hint">{[plot.campaign, plot.stratum, where, plot.note].filter(Boolean).join(" · ")}</span>
  {/snippet}
</Listing>
