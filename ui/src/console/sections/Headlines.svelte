<script lang="ts">
  import type { Overview } from "../../bindings/console";
  import { t } from "../messages/results";
  import Explained from "../parts/Explained.svelte";
  import { giveOrTake, outcomeOf, rounded } from "../words";

  const { overview }: { overview: Overview } = $props();
  const [first, last] = $derived([overview.years.at(0), overview.years.at(-1)]);
  // Campaigns are labels with no order, and may measure different strata, so only a lone one can stand for the project.
  const stock = $derived(overview.all_strata.length === 1 ? overview.all_strata[0] : undefined);
</script>

{#snippet tile(label: string, text: string, unit = "", figure = "")}
  <div class="card">
    <dt class="soft">{label}</dt>
    <dd><b>{#if figure}<Explained {figure} {text} />{:else}{text}{/if}</b> {unit}</dd>
  </div>
{/snippet}

<dl>
  {#if overview.total && first && last}
    {@const term = outcomeOf(overview.total)}
    {@const label = t("tile.total", { term: t(`term.${term}`), first: first.year, last: last.year })}
    {@render tile(label, rounded(overview.total[term], 0), "tCO₂e", `total/${term}`)}
  {/if}
  {#if stock}
    {@render tile(t("tile.carbon", { campaign: stock.campaign }), giveOrTake(stock.carbon_tc_ha), "tC/ha", `all_strata/${stock.campaign}/tree_above_ground_tc_ha`)}
  {/if}
  {@render tile(t("tile.visits"), rounded(overview.visits, 0))}
  {@render tile(t("tile.stems"), rounded(overview.stems, 0))}
  {#if overview.rules.length > 0}
    {@render tile(t("tile.rules"), `${overview.rules.filter(({ verdict }) => verdict === "met").length} / ${overview.rules.length}`)}
  {/if}
</dl>

<style>
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 16px;
    margin: 0;
  }

  .card {
    flex: 1 1 auto;
    gap: 0;
    padding-block: 14px;
    overflow-wrap: anywhere;
  }

  dd {
    margin: 0;
  }

  b {
    color: var(--brand);
    font-size: 1.6rem;
    font-weight: 600;
  }
</style>
