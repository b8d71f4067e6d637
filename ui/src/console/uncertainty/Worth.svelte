<script lang="ts">
  import type { SampleWorth } from "../../bindings/console";
  import { t } from "../messages/uncertainty";
  import { sampleInWords } from "../names";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import { inFull, rounded } from "../words";

  const FIGURES = ["worth.measured", "worth.cost", "worth.next", "worth.doubled"] as const;

  const { samples }: { samples: SampleWorth[] } = $props();
  const perCost = (sample: SampleWorth): number => (sample.next_unit_tco2e ?? 0) / sample.unit_cost;
  const worthwhile = $derived(
    samples.filter((sample) => Math.abs(sample.doubled_tco2e ?? 0) >= 0.5).sort((a, b) => perCost(b) - perCost(a)),
  );
</script>

<Section id="worth" title={t("worth.title")} lead={t(worthwhile.length > 0 ? "worth.lead" : "worth.none")}>
  {#if worthwhile.length > 0}
    <Scrolling label={t("worth.title")}>
      <table class="wrapping">
        <thead>
          <tr>
            <th scope="col">{t("worth.sample")}</th>
            {#each FIGURES as key (key)}<th scope="col" class="number">{t(key)}</th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each worthwhile as sample (sample.name)}
            <tr>
              <th scope="row">{sampleInWords(sample.name)}</th>
              <td class="number">{rounded(sample.measured, 0)}</td>
              <td class="number">{inFull(sample.unit_cost)}</td>
              <td class="number">{rounded(sample.next_unit_tco2e, 0)}</td>
              <td class="number">{rounded(sample.doubled_tco2e, 0)}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Scrolling>
  {/if}
</Section>

<style>
  tbody th {
    min-width: 11rem;
    font-weight: 400;
  }
</style>
