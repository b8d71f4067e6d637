<!-- A household's earlier visits and their parcels, the latest first. -->
<script lang="ts">
  import type { EarlierInterview } from "../../bindings/tablet";
  import { day, measured, t } from "../words";

  const { visits }: { visits: EarlierInterview[] } = $props();

  function describe({ area_ha, previous_land_cover, year_converted }: EarlierInterview["parcels"][number]): string {
    const area = typeof area_ha === "number" && `${measured(area_ha)}\u00a0ha`;
    return [area, String(previous_land_cover ?? "").replaceAll("_", " "), year_converted].filter(Boolean).join(" · ");
  }
</script>

{#if visits.length > 0}
  <section id="earlier" class="card stack">
    <h2>{t("household.earlier")}</h2>
    {#each [...visits].reverse() as { campaign, date, outcome, parcels, planned_parcels } (campaign)}
      <div>
        <p><b>{[campaign, date && day(date), t(`outcome.${outcome}`)].filter(Boolean).join(" · ")}</b></p>
        {#each [["household.parcel", parcels], ["household.planned", planned_parcels]] as const as [key, rows] (key)}
          {#each rows as row, index (index)}
            <p class="parcel">{t(key, { name: String(row.parcel ?? index + 1), facts: describe(row) })}</p>
          {/each}
        {/each}
      </div>
    {/each}
  </section>
{/if}
