<!-- @component A period as it was closed, beside what today's records give. -->
<script lang="ts">
  import type { Closed, PeriodResult } from "../../bindings/console";
  import { download } from "../api";
  import { t as common } from "../messages/common";
  import { t } from "../messages/periods";
  import { t as results } from "../messages/results";
  import Explained from "../parts/Explained.svelte";
  import Icon from "../parts/Icon.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import Changes from "../records/Changes.svelte";
  import { when, who } from "../records/records";
  import { rounded, span, TERMS } from "../words";
  import { Task } from "../work.svelte";

  /** Less than this rounds to nothing in the tables. */
  const LEAST_SHOWN = 0.05;

  const { project, closed, now }: { project: string; closed: Closed; now: PeriodResult } = $props();
  const { first_year, last_year, records, result } = $derived(closed.closing);
  const title = $derived(t("period.title", { years: span(first_year, last_year) }));
  const terms = $derived(TERMS.filter((term) => result.years.some(([, values]) => term in values)));
  const today = $derived(new Map(now.years));
  const isComparable = $derived(result.years.every(([year]) => today.has(year)));
  const differences: PeriodResult["years"] = $derived(
    result.years.map(([year, then]) => [year, Object.fromEntries(terms.map((it) => [it, (today.get(year)?.[it] ?? 0) - (then[it] ?? 0)]))]),
  );
  const differs = $derived(differences.some(([, values]) => Object.values(values).some((it) => Math.abs(it ?? 0) >= LEAST_SHOWN)));
  const stocks = $derived(
    result.stocks
      .map((then) => ({ then, now: now.stocks.find((it) => it.stratum === then.stratum && it.campaign === then.campaign)?.agb_t_ha }))
      .filter(({ then, now }) => now === undefined || Math.abs(now - then.agb_t_ha) >= LEAST_SHOWN),
  );
  const task = new Task();

  const total = (years: PeriodResult["years"], term: string): number => years.reduce((sum, [, values]) => sum + (values[term] ?? 0), 0);
  const signed = (value: number | undefined): string => ((value ?? 0) >= LEAST_SHOWN ? "+" : "") + rounded(value, 1);
</script>

{#snippet headings()}
  <thead>
    <tr>
      <th scope="col">{results("years.year")}</th>
      {#each terms as term (term)}<th scope="col" class="number">{results(`term.${term}`)}</th>{/each}
    </tr>
  </thead>
{/snippet}

{#snippet row(heading: string | number, cell: (term: string) => string, tone = "")}
  <tr class={tone}>
    <th scope="row">{heading}</th>
    {#each terms as term (term)}<td class="number">{cell(term)}</td>{/each}
  </tr>
{/snippet}

<Section id="period-{last_year}" {title} lead={t("period.lead", { who: who(closed.closed), time: when(closed.closed), records: rounded(records, 0) })}>
  {#if closed.closed.remark}<p>{closed.closed.remark}</p>{/if}
  <Scrolling label={title}>
    <table>
      {@render headings()}
      <tbody>
        {#each result.years as [year, values] (year)}
          <tr>
            <th scope="row">{year}</th>
            {#each terms as term (term)}
              <td class="number"><Explained figure="year/{year}/{term}" text={rounded(values[term], 1)} period={last_year} /></td>
            {/each}
          </tr>
        {/each}
      </tbody>
      <tfoot>
        {@render row(t("period.closed"), (term) => rounded(total(result.years, term), 1))}
        {#if isComparable && differs}
          {@render row(t("period.now"), (term) => rounded(total(now.years, term), 1), "today")}
          {@render row(t("period.difference"), (term) => signed(total(differences, term)), "difference")}
        {/if}
      </tfoot>
    </table>
  </Scrolling>
  {#if !isComparable}
    <p class="notice">{t("period.no-result")}</p>
  {:else if !differs}
    <p class="notice good">{t("period.same")}</p>
  {:else}
    <details>
      <summary>{t("period.by-year")}</summary>
      <Scrolling label={t("period.by-year")}>
        <table>
          {@render headings()}
          <tbody>
            {#each differences as [year, values] (year)}{@render row(year, (term) => signed(values[term]))}{/each}
          </tbody>
        </table>
      </Scrolling>
    </details>
  {/if}
  {#if stocks.length > 0}
    <details>
      <summary>{t("period.stocks")}</summary>
      <ul>
        {#each stocks as { then, now }, index (index)}
          <li>{common("stratum")} {then.stratum}, {then.campaign}: {rounded(then.agb_t_ha, 1)} → <b>{rounded(now, 1)}</b> t/ha</li>
        {/each}
      </ul>
    </details>
  {/if}
  {#if closed.changed + closed.added > 0}
    <details open={closed.changes.length <= 5}>
      <summary>{t("period.since", { changed: closed.changed, added: closed.added })}</summary>
      <Changes changes={closed.changes} />
    </details>
  {/if}
  <p><button onclick={() => task.run(() => download(`projects/${project}/periods/${last_year}/package`))}><Icon name="export" />{t("period.package")}</button></p>
  <Outcome {task} />
</Section>

<style>
  .today > *,
  .difference > * {
    border-top: 1px solid var(--line-soft);
  }

  .today > * {
    font-weight: 400;
  }

  .difference {
    background: var(--caution-wash);
    color: var(--caution);
  }
</style>
