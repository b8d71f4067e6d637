<!-- @component Each crew's error in its checked plots, as a bar against the 5% limit. -->
<script lang="ts">
  import type { CrewError } from "../../bindings/console";
  import { NO_VALUE } from "../../shared/numbers";
  import { t as common } from "../messages/common";
  import { t } from "../messages/review";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import { percent } from "../words";

  const LIMIT_FRACTION = 0.05;
  const { crews }: { crews: CrewError[] } = $props();
  const widest = $derived(Math.max(2 * LIMIT_FRACTION, ...crews.map((crew) => crew.error_fraction ?? 0)));
  const along = (fraction: number): string => `${(100 * fraction) / widest}%`;
</script>

<Section id="errors" title={t("errors.title")} lead={t(crews.length > 0 ? "errors.lead" : "errors.none")}>
  {#if crews.length > 0}
    <Scrolling label={t("errors.title")}>
      <table>
        <thead>
          <tr>
            <th scope="col">{common("crew")}</th>
            <th scope="col" colspan="3">{t("errors.mean")}</th>
            <th scope="col" class="number">{t("errors.bias")}</th>
            <th scope="col" class="number">{t("errors.over")}</th>
          </tr>
        </thead>
        <tbody>
          {#each crews as { crew, plots, over_limit, error_fraction, bias_fraction } (crew)}
            {@const isOver = (error_fraction ?? 0) > LIMIT_FRACTION}
            <tr>
              <th scope="row">{crew ?? NO_VALUE}</th>
              <td class="bar">
                <svg width="100%" height="22" aria-hidden="true">
                  <rect class:over={isOver} y="5" width={along(error_fraction ?? 0)} height="12" rx="2" />
                  <line x1={along(LIMIT_FRACTION)} x2={along(LIMIT_FRACTION)} y2="22" />
                </svg>
              </td>
              <td class="number">{percent(error_fraction, 1)}</td>
              <td>{#if error_fraction !== null}<span class="badge {isOver ? 'bad' : 'good'}">{t(isOver ? "limit.over" : "limit.within")}</span>{/if}</td>
              <td class="number">{percent(bias_fraction, 1)}</td>
              <td class="number">{t("errors.of", { n: over_limit, plots })}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Scrolling>
  {/if}
</Section>

<style>
  .bar {
    width: 35%;
    min-width: 8rem;
  }

  svg {
    display: block;
    fill: var(--brand);
  }

  .over {
    fill: var(--danger);
  }

  line {
    stroke: var(--ink);
    stroke-width: 2;
  }
</style>
