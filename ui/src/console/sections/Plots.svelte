<script lang="ts">
  import type { PlotSummary } from "../../bindings/console";
  import { NO_VALUE } from "../../shared/numbers";
  import { api } from "../api";
  import { t } from "../messages/results";
  import Explained from "../parts/Explained.svelte";
  import Pager from "../parts/Pager.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import Search from "../records/Search.svelte";
  import { rounded } from "../words";
  import { fetched } from "../work.svelte";

  const LABELS = ["plots.plot", "campaign", "stratum", "plots.date", "crew"] as const;
  const FIGURES = ["tile.stems", "biomass", "carbon"] as const;

  const { project, revision, hasFigures }: { project: string; revision: number; hasFigures: boolean } = $props();
  let [search, page] = $state(["", 1]);
  const asked = fetched(() => api.plots(project, revision, search, page));
  const found = $derived(asked.value);
</script>

{#snippet stock({ plot, campaign, left_out }: PlotSummary, figure: string, value: number | null)}
  {@const text = rounded(value, 1)}
  <td class="number">
    {#if hasFigures && value !== null && !left_out}<Explained figure="plot/{plot}/{campaign}/{figure}" {text} />{:else}{text}{/if}
  </td>
{/snippet}

<Section id="plots" title={t("plots.title")}>
  <div class="row apart">
    <Search label={t("plots.search")} value={search} onsearch={(text) => ([search, page] = [text, 1])} />
    <p class="soft" role="status">{#if found}{t("plots.count", { n: found.matching, shown: rounded(found.matching, 0) })}{/if}</p>
  </div>
  {#if found && found.matching > 0}
    <Scrolling label={t("plots.title")}>
      <table>
        <thead>
          <tr>
            {#each LABELS as key (key)}<th scope="col">{t(key)}</th>{/each}
            {#each FIGURES as key (key)}<th scope="col" class="number">{t(key)}</th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each found.plots as visit, index (index)}
            <tr>
              <th scope="row" title={visit.plot}>
                {visit.plot}
                {#if visit.left_out}<span class="badge">{t("plots.left-out", { why: visit.left_out })}</span>{/if}
              </th>
              <td>{visit.campaign}</td>
              <td>{visit.stratum}</td>
              <td>{visit.date ?? NO_VALUE}</td>
              <td>{visit.crew ?? NO_VALUE}</td>
              <td class="number">{rounded(visit.stems, 0)}</td>
              {@render stock(visit, "agb_t_ha", visit.agb_t_ha)}
              {@render stock(visit, "tree_above_ground_tc_ha", visit.carbon_tc_ha)}
            </tr>
          {/each}
        </tbody>
      </table>
    </Scrolling>
    {#if found.plots.some((visit) => visit.left_out)}<p class="soft">{t("plots.left-out.note")}</p>{/if}
    <Pager page={found.page} pages={found.pages} onturn={(to) => (page = to)} />
  {/if}
</Section>
