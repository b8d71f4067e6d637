<script lang="ts">
  import type { Terms, YearTerms } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import YearBars from "../charts/YearBars.svelte";
  import { t } from "../messages/results";
  import Explained from "../parts/Explained.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import { outcomeOf, rounded, TERMS } from "../words";

  interface Props {
    years: YearTerms[];
    total: Terms;
    provisional: boolean;
    closedThrough: number | null;
  }

  const { years, total, provisional, closedThrough }: Props = $props();
  const lead = $derived(`${t("years.lead")} ${TERMS.some((term) => total[term] === null) ? t("years.undefined") : ""}`);
</script>

{#snippet row(label: string | number, path: string, terms: Terms)}
  <tr>
    <th scope="row">
      {label}
      {#if typeof label === "number" && closedThrough !== null && label <= closedThrough}<span class="badge good">{t("years.closed")}</span>{/if}
    </th>
    {#each TERMS as term (term)}
      {@const text = rounded(terms[term], 1)}
      <td class="number" class:outcome={term === outcomeOf(total)}>
        {#if terms[term] === null}{text}{:else}<Explained figure="{path}/{term}" {text} />{/if}
      </td>
    {/each}
  </tr>
{/snippet}

<Section id="years" title={t("years.title")} {lead} {provisional}>
  <YearBars {years} {total} />
  <Scrolling label={t("years.title")}>
    <table>
      <thead>
        <tr>
          <th scope="col">{t("years.year")}</th>
          {#each TERMS as term (term)}<th scope="col" class="number">{t(`term.${term}`)}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each years as year (year.year)}{@render row(year.year, `year/${year.year}`, year)}{/each}
      </tbody>
      <tfoot>{@render row(t("years.total"), "total", total)}</tfoot>
    </table>
  </Scrolling>
  {#if closedThrough !== null}<p><a href={addressOf("periods")}>{t("years.closed.note")}</a></p>{/if}
</Section>

<style>
  .outcome {
    color: var(--brand);
    font-weight: 600;
  }
</style>
