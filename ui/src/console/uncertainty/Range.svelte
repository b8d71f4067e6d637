<script lang="ts">
  import type { Overview, UncertaintyReview } from "../../bindings/console";
  import { t } from "../messages/uncertainty";
  import { figureInWords, unitOf } from "../names";
  import Explained from "../parts/Explained.svelte";
  import Section from "../parts/Section.svelte";
  import { amount, isProvisional, rounded } from "../words";

  const { review, overview }: { review: UncertaintyReview; overview: Overview } = $props();
  const { unit, spread } = $derived(review);
  const deduction = $derived(overview.total?.uncertainty_deduction_tco2e ?? null);
</script>

<Section id="range" title={t("range.title")} provisional={isProvisional(overview)}>
  <dl>
    <div>
      <dt>{figureInWords(review.figure)}</dt>
      <dd><b><Explained figure={review.figure} text={amount(review.value, unit)} /></b> {unitOf(unit)}</dd>
      <dd class="soft">{t("range.value.about")}</dd>
    </div>
    <div>
      <dt>{t("range.interval")}</dt>
      <dd><b>{t("range.from-to", { low: amount(spread.q025, unit), high: amount(spread.q975, unit) })}</b> {unitOf(unit)}</dd>
      <dd class="soft">{t("range.interval.about", { draws: rounded(review.monte_carlo.draws, 0) })}</dd>
    </div>
    {#if overview.total}
      <div>
        <dt>{t("range.deduction")}</dt>
        {#if deduction === null}
          <dd class="soft">{t("range.deduction.none")}</dd>
        {:else}
          <dd><b><Explained figure="total/uncertainty_deduction_tco2e" text={rounded(deduction, 0)} /></b> tCO₂e</dd>
          <dd class="soft">{t("range.deduction.about")}</dd>
        {/if}
      </div>
    {/if}
  </dl>
</Section>

<style>
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 16px 32px;
    margin: 0;
    overflow-wrap: anywhere;
  }

  div {
    flex: 1 1 14rem;
  }

  div:nth-child(2) {
    flex-basis: 22rem;
  }

  dd {
    margin: 0;
  }

  b {
    color: var(--brand);
    font-size: 1.45rem;
    font-weight: 600;
  }
</style>
