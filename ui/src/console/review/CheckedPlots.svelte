<script lang="ts">
  import type { CheckedPlot } from "../../bindings/console";
  import { NO_VALUE } from "../../shared/numbers";
  import { addressOf } from "../address.svelte";
  import { t as common } from "../messages/common";
  import { t as results } from "../messages/results";
  import { t } from "../messages/review";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import { percent, rounded } from "../words";

  const { plots }: { plots: CheckedPlot[] } = $props();
</script>

<Section id="pairs" title={t("pairs.title")} lead={t("pairs.lead")}>
  <Scrolling label={t("pairs.title")}>
    <table>
      <thead>
        <tr>
          {#each [results("plots.plot"), common("crew"), t("state")] as heading, at (at)}<th scope="col">{heading}</th>{/each}
          {#each [results("biomass"), t("pairs.error"), results("tile.stems"), t("pairs.stems-off")] as heading, at (at)}
            <th scope="col" class="number">{heading}</th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each plots as it (it.records[1])}
          <tr>
            <th scope="row">{it.plot} · {it.campaign}</th>
            <td>
              <a href={addressOf("record", it.records[0])}>{it.crews[0] ?? NO_VALUE}</a> /
              <a href={addressOf("record", it.records[1])}>{it.crews[1] ?? NO_VALUE}</a>
            </td>
            <td><span class="badge {it.over_limit ? 'bad' : 'good'}">{t(it.over_limit ? "limit.over" : "limit.within")}</span></td>
            <td class="number">{it.agb_t_ha.map((stock) => rounded(stock, 1)).join(" / ")}</td>
            <td class="number">{percent(it.error_fraction, 1)}</td>
            <td class="number">{it.stems.join(" / ")}</td>
            <td class="number">{it.stems_off}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Scrolling>
</Section>
