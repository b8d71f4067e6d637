<!-- @component Each stratum's precision beside the target. -->
<script lang="ts">
  import type { PrecisionTarget, StratumSummary } from "../../bindings/console";
  import { t as common } from "../messages/common";
  import { t } from "../messages/follow";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import { percent } from "../words";

  const { strata, target, confidence }: { strata: StratumSummary[]; target: PrecisionTarget; confidence: number | null } = $props();
  const wanted = $derived(target.uncertainty_fraction);
  const precisionOf = ({ agb_t_ha: { mean, half_width } }: StratumSummary): number | null => (half_width === null || mean === 0 ? null : half_width / mean);
  // One wild stratum must not squeeze the target against the axis.
  const end = $derived(Math.min(6 * wanted, Math.max(1.5 * wanted, ...strata.map((it) => precisionOf(it) ?? 0))));
  const share = (fraction: number): string => `${Math.min(100, (100 * fraction) / end)}%`;
  const lead = $derived(t("precision.lead", { target: percent(wanted, 0), level: percent(confidence ?? target.confidence_fraction, 0) }));
</script>

<Section id="precision" title={t("precision")} {lead}>
  <Scrolling label={t("precision")}>
    <table>
      <thead>
        <tr>
          <th scope="col">{common("stratum")}</th>
          <th scope="col">{common("campaign")}</th>
          <th scope="col" class="number">{t("plots")}</th>
          <th scope="col" class="number">{t("precision.now")}</th>
          <td></td>
          <th scope="col">{t("target")}</th>
        </tr>
      </thead>
      <tbody>
        {#each strata as stratum, at (at)}
          {@const precision = precisionOf(stratum)}
          {@const isMet = precision !== null && precision <= wanted}
          <tr>
            <th scope="row">{stratum.stratum}</th>
            <td>{stratum.campaign}</td>
            <td class="number">{stratum.plots}</td>
            <td class="number">{precision === null ? "" : "±"}{percent(precision, 1)}</td>
            <td class="wide">
              <div class="gauge"><span class="reach" class:met={isMet} style:width={share(precision ?? 0)}></span><span class="line" style:left={share(wanted)}></span></div>
            </td>
            <td><span class="badge" class:good={isMet}>{t(isMet ? "target.met" : precision === null ? "target.unknown" : "target.unmet")}</span></td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Scrolling>
</Section>

<style>
  .wide {
    width: 35%;
  }

  .gauge {
    position: relative;
    min-width: 6rem;
    height: 12px;
    border-radius: 6px;
    background: var(--ground);
  }

  .reach {
    display: block;
    height: 100%;
    border-radius: 6px;
    background: #e3a400;
  }

  .met {
    background: #5b9a6b;
  }

  .line {
    position: absolute;
    inset-block: -5px;
    border-left: 2px solid var(--ink);
  }
</style>
