<!-- @component The sources of error, ranked: a table whose rows carry their own bars. -->
<script lang="ts">
  import type { UncertaintyReview } from "../../bindings/console";
  import { t } from "../messages/uncertainty";
  import { sourceInWords, unitOf } from "../names";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import { amount, rounded } from "../words";

  const { review }: { review: UncertaintyReview } = $props();
  const largest = $derived(review.shares[0]?.share_fraction ?? 1);
</script>

<Section id="sources" title={t("sources.title")} lead={t(review.shares.length > 0 ? "sources.lead" : "sources.none")}>
  {#if review.shares.length > 0}
    <Scrolling label={t("sources.title")}>
      <table class="wrapping">
        <thead>
          <tr>
            <th scope="col">{t("sources.source")}</th>
            <th scope="col" class="number">{t("sources.share")}</th>
            <th scope="col">{t("sources.sd", { unit: unitOf(review.unit) })}</th>
          </tr>
        </thead>
        <tbody>
          {#each review.shares as { source, sd, share_fraction } (source)}
            <tr>
              <th scope="row">
                {sourceInWords(source)}
                <svg width="100%" height="10" aria-hidden="true">
                  <rect width="{(100 * share_fraction) / largest}%" height="10" rx="2" />
                </svg>
              </th>
              <td class="number">{share_fraction < 0.001 ? `< ${rounded(0.1, 1)}` : rounded(100 * share_fraction, 1)}%</td>
              <td class="number">{amount(sd, review.unit)}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Scrolling>
  {/if}
  <details open>
    <summary>{t("sources.left-out")}</summary>
    <ul>
      {#each review.monte_carlo.left_out as what (what)}<li>{sourceInWords(what)}</li>{/each}
    </ul>
  </details>
</Section>

<style>
  tbody th {
    width: 70%;
    font-weight: 400;
  }

  thead th:last-child {
    text-align: right;
  }

  svg {
    display: block;
    margin-top: 3px;
    fill: var(--brand);
  }

  /* A phone has room for the ranking alone. */
  @media (max-width: 480px) {
    tr > :last-child {
      display: none;
    }
  }
</style>
