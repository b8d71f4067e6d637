<!-- A plot's biomass and diameters beside its stratum's. -->
<script lang="ts">
  import type { Closing } from "../../bindings/tablet";
  import Notice from "../parts/Notice.svelte";
  import { explainNoStock, rounded, t } from "../words";

  const { closing }: { closing: Closing } = $props();
  const { stratum, tally } = $derived(closing);
  const biomass = $derived([tally.stock.state === "known" ? tally.stock.agb_t_ha : undefined, stratum?.agb_t_ha]);
  const classes = $derived(closing.stems_per_ha.map((own, index) => [own, stratum?.stems_per_ha[index]]));
  const shown = $derived(classes.slice(0, classes.findLastIndex((pair) => pair.some(Boolean)) + 1));
  const most = (values: (number | undefined)[]): number => Math.max(1e-9, ...values.map((value) => value ?? 0));
</script>

{#snippet bars(pair: (number | undefined)[], full: number, decimals: number)}
  <dd>
    {#each pair.slice(0, stratum ? 2 : 1) as value, index (index)}
      <span class="bar"><i class:stratum={index === 1} style:width="{(75 * (value ?? 0)) / full}%"></i>{rounded(value, decimals)}</span>
    {/each}
  </dd>
{/snippet}

<section class="card stack">
  <p class="legend">
    <span><i></i>{t("closing.plot")}</span>
    {#if stratum}
      <span><i class="stratum"></i>{t("closing.stratum", { name: stratum.stratum, campaign: stratum.campaign, n: stratum.plots })}</span>
    {/if}
  </p>
  <h3>{t("stock.biomass")}</h3>
  <dl id="beside-stratum"><dt></dt>{@render bars(biomass, most(biomass), 1)}</dl>
  {#if tally.stock.state === "known"}
    <h3>{t("closing.distribution")}</h3>
    <dl id="distribution">
      {#each shown as pair, index (index)}
        <dt>{index === classes.length - 1 ? `≥ ${index * 10}` : `${index * 10}–${index * 10 + 10}`}</dt>
        {@render bars(pair, most(classes.flat()), 0)}
      {/each}
    </dl>
  {:else}
    <Notice tone="caution">{explainNoStock(tally.stock.faults)}</Notice>
  {/if}
  {#if !stratum}<p class="hint">{t(tally.visit.checks_campaign ? "blind.note" : "closing.noStratum")}</p>{/if}
</section>

<style>
  section {
    gap: var(--gap);
    font-size: 0.85rem;
  }
  h3 {
    margin: 0;
    font-size: 0.95rem;
  }
  .legend {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 1rem;
  }
  .legend i {
    width: 1.4rem;
  }
  span {
    display: flex;
    gap: 6px;
    align-items: center;
  }
  dl {
    display: grid;
    grid-template-columns: 3.8rem minmax(0, 1fr);
    gap: 5px var(--gap);
    align-items: center;
    line-height: 1.1;
  }
  dt {
    text-align: right;
    white-space: nowrap;
  }
  dd {
    border-left: 2px solid var(--ink);
  }
  .bar {
    white-space: nowrap;
  }
  i {
    flex: none;
    height: 0.75rem;
    background: var(--brand);
  }
  .stratum {
    background: var(--caution-wash);
    box-shadow: inset 0 0 0 1.5px var(--caution);
  }
</style>
