<script lang="ts">
  import type { Interval, Overview, StratumSummary } from "../../bindings/console";
  import { formatMeasured, NO_VALUE } from "../../shared/numbers";
  import StockIntervals from "../charts/StockIntervals.svelte";
  import { language } from "../language.svelte";
  import { t } from "../messages/results";
  import Explained from "../parts/Explained.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import { giveOrTake, isProvisional, rounded } from "../words";

  const { overview }: { overview: Overview } = $props();
  const level = $derived(formatMeasured(Number((100 * (overview.confidence_fraction ?? 0)).toFixed(6)), language()));
  const hasSingle = $derived(overview.strata.some(({ plots }) => plots === 1));
  const lead = $derived(`${t("strata.lead", { level })} ${hasSingle ? t("strata.single") : ""}`);

  function precision({ mean, half_width }: Interval): string {
    return half_width === null || mean === 0 ? NO_VALUE : `± ${rounded((100 * half_width) / mean, 1)}%`;
  }
</script>

{#snippet row(label: string, path: string, stock: StratumSummary)}
  <tr>
    <th scope="row" title={stock.stratum}>{label}</th>
    <td>{stock.campaign}</td>
    <td class="number">{rounded(stock.area_ha, 1)}</td>
    <td class="number">{rounded(stock.plots, 0)}</td>
    <td class="number"><Explained figure="{path}/agb_t_ha" text={giveOrTake(stock.agb_t_ha)} /></td>
    <td class="number">{precision(stock.agb_t_ha)}</td>
    <td class="number"><Explained figure="{path}/tree_above_ground_tc_ha" text={giveOrTake(stock.carbon_tc_ha)} /></td>
  </tr>
{/snippet}

<Section id="strata" title={t("strata.title")} {lead} provisional={isProvisional(overview)}>
  <StockIntervals strata={overview.strata} />
  <Scrolling label={t("strata.title")}>
    <table>
      <thead>
        <tr>
          <th scope="col">{t("stratum")}</th>
          <th scope="col">{t("campaign")}</th>
          {#each ["strata.area", "strata.plots", "biomass", "strata.precision", "carbon"] as const as key (key)}
            <th scope="col" class="number">{t(key)}</th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each overview.strata as stock, index (index)}
          {@render row(stock.stratum, `stratum/${stock.stratum}/${stock.campaign}`, stock)}
        {/each}
      </tbody>
      <tfoot>
        {#each overview.all_strata as stock (stock.campaign)}
          {@render row(t("strata.all"), `all_strata/${stock.campaign}`, stock)}
        {/each}
      </tfoot>
    </table>
  </Scrolling>
</Section>
