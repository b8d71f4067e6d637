<!-- @component The simulated interval of each total and each stratum's biomass, on one scale for each unit. -->
<script lang="ts">
  import type { Overview, Uncertainty } from "../../bindings/console";
  import { t as results } from "../messages/results";
  import { t } from "../messages/uncertainty";
  import Explained from "../parts/Explained.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import { amount, isProvisional, TERMS } from "../words";

  const { simulated, overview }: { simulated: Uncertainty["simulated"]; overview: Overview } = $props();
  const groups = $derived(
    [
      group(`${results("years.total")} (tCO₂e)`, TERMS.map((term) => [`total/${term}`, results(`term.${term}`)])),
      group(results("biomass"), overview.strata.map((it) => [`stratum/${it.stratum}/${it.campaign}/agb_t_ha`, `${it.stratum} · ${it.campaign}`])),
    ].filter(({ rows }) => rows.length > 0),
  );

  function group(heading: string, labels: [figure: string, label: string][]) {
    const rows = labels.flatMap(([figure, label]) => {
      const found = simulated[figure];
      return found?.monte_carlo ? [{ figure, label, value: found.value, unit: found.unit, ...found.monte_carlo }] : [];
    });
    const ends = rows.flatMap(({ value, q025, q975 }) => [value, q025, q975]);
    const [least, most] = [Math.min(0, ...ends), Math.max(0, ...ends)];
    return { heading, rows, at: (value: number) => `${1 + (98 * (value - least)) / (most - least || 1)}%` };
  }
</script>

<Section id="intervals" title={t("intervals.title")} lead={t("intervals.lead")} provisional={isProvisional(overview)}>
  {#each groups as { heading, rows, at } (heading)}
    <Scrolling label={heading}>
      <table>
        <thead>
          <tr>
            <th scope="col" colspan="2">{heading}</th>
            <th scope="col" class="number">{results("explain.value")}</th>
            <th scope="col" class="number">{t("range.interval")}</th>
          </tr>
        </thead>
        <tbody>
          {#each rows as { figure, label, value, unit, q025, q975 } (figure)}
            <tr>
              <th scope="row">{label}</th>
              <td>
                <svg width="100%" height="20" aria-hidden="true">
                  <line class="zero" x1={at(0)} x2={at(0)} y2="20" />
                  <line class="interval" x1={at(q025)} x2={at(q975)} y1="10" y2="10" />
                  <line class="value" x1={at(value)} x2={at(value)} y1="1" y2="19" />
                </svg>
              </td>
              <td class="number"><Explained {figure} text={amount(value, unit)} /></td>
              <td class="number">{t("range.from-to", { low: amount(q025, unit), high: amount(q975, unit) })}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Scrolling>
  {/each}
</Section>

<style>
  tbody th {
    width: 22%;
    font-weight: 400;
  }

  td:not(.number) {
    width: 42%;
    min-width: 7rem;
    max-width: none;
  }

  svg {
    display: block;
  }

  .interval {
    stroke: #8fc4a0;
    stroke-width: 12;
  }

  .value {
    stroke: var(--brand);
    stroke-width: 3;
  }
</style>
