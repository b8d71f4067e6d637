<!-- @component How many plots each stratum needs, from a pilot or from what is assumed. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { SvelteMap } from "svelte/reactivity";
  import type { PilotStratum, PlanBasis, PlotsWanted, SizeQuestion } from "../../bindings/console";
  import { get, type Query, upload } from "../api";
  import { app } from "../app.svelte";
  import { inCountingOrder } from "../follow/work";
  import { t as common } from "../messages/common";
  import { t } from "../messages/plan";
  import NumberInput from "../parts/NumberInput.svelte";
  import Refusal from "../parts/Refusal.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import TableUpload from "../upload/TableUpload.svelte";
  import { rounded } from "../words";
  import { fetched } from "../work.svelte";

  const { project, basis, onneeded }: { project: string; basis: PlanBasis; onneeded: (counts: Map<string, number>) => unknown } = $props();
  const inPercent = (fraction: number): number => Number((100 * fraction).toPrecision(10));
  let precision: number | undefined = $state(untrack(() => inPercent(basis.target.uncertainty_fraction)));
  let confidence: number | undefined = $state(untrack(() => inPercent(basis.target.confidence_fraction)));
  let plotAreaHa: number | undefined = $state();
  let goal: "each_stratum" | "all_strata" = $state("each_stratum");
  const typed = { mean: new SvelteMap<string, number | undefined>(), standard_deviation: new SvelteMap<string, number | undefined>() };
  let strangers: string[] = $state([]);
  const campaigns = $derived(Object.keys(basis.pilots).sort(inCountingOrder));

  const known = $derived(
    basis.strata.flatMap(({ stratum, area_ha }) => {
      const [mean, standard_deviation] = [typed.mean.get(stratum), typed.standard_deviation.get(stratum)];
      return area_ha && mean && standard_deviation !== undefined ? [{ stratum, expected: { area_ha, mean, standard_deviation } }] : [];
    }),
  );
  const answer = fetched(async () => {
    const names = known.map(({ stratum }) => stratum);
    if (names.length === 0 || !precision || !confidence) return null;
    const target = { uncertainty_fraction: precision / 100, confidence_fraction: confidence / 100, plot_area_ha: plotAreaHa || null };
    const question: SizeQuestion = { strata: known.map(({ expected }) => expected), ...target };
    return { names, wanted: await get<PlotsWanted>(`projects/${project}/plan/size`, { question: JSON.stringify(question) }) };
  });
  const needed = $derived(new Map(answer.value?.names.map((name, at) => [name, answer.value?.wanted[goal][at] ?? 0])));

  $effect(() => void onneeded(needed));
  // The latest of those that cover the most strata, since one of a burn scar alone says nothing of the forest.
  untrack(() => take(campaigns.map((name) => basis.pilots[name] ?? []).sort((a, b) => a.length - b.length).at(-1) ?? []));

  function take(pilot: PilotStratum[]): void {
    const short = (value?: number | null): number | undefined => (typeof value === "number" ? Number(value.toPrecision(6)) : undefined);
    for (const { stratum } of basis.strata) {
      const own = pilot.find((it) => it.stratum === stratum);
      for (const key of ["mean", "standard_deviation"] as const) typed[key].set(stratum, short(own?.[key]));
    }
    strangers = pilot.map(({ stratum }) => stratum).filter((name) => !basis.strata.some(({ stratum }) => stratum === name));
  }

  async function read(file: File, query: Query): Promise<void> {
    take(await upload(`projects/${project}/plan/pilot`, file, query));
  }
</script>

<Section id="size" title={t("size")} lead={t("size.lead")}>
  <div class="row">
    {#each campaigns.slice(-4) as campaign (campaign)}
      <button onclick={() => take(basis.pilots[campaign] ?? [])}>{t("pilot.campaign", { campaign })}</button>
    {/each}
    {#if app.mayEdit}<TableUpload route="projects/{project}/plan/pilot" label={t("pilot.upload")} onread={read} />{/if}
  </div>
  {#if strangers.length > 0}<p class="notice">{t("pilot.strangers", { names: strangers.join(", ") })}</p>{/if}
  <div class="fields">
    <label>{t("precision")}<NumberInput bind:value={precision} /></label>
    <label>{t("confidence")}<NumberInput bind:value={confidence} /></label>
    <label>
      {t("goal")}
      <select bind:value={goal}>
        {#each ["each_stratum", "all_strata"] as const as choice (choice)}<option value={choice}>{t(`goal.${choice}`)}</option>{/each}
      </select>
    </label>
    <label>{t("plot-area")}<NumberInput bind:value={plotAreaHa} /><span class="hint">{t("plot-area.hint")}</span></label>
  </div>
  <Scrolling label={t("size")}>
    <table>
      <thead>
        <tr>
          <th scope="col">{common("stratum")}</th>
          {#each ["area", "mean", "standard_deviation", "needed"] as const as key (key)}<th scope="col" class="number">{t(key)}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each basis.strata as { stratum, area_ha } (stratum)}
          <tr>
            <th scope="row">{stratum}</th>
            <td class="number">{area_ha === null ? t("no-area") : rounded(area_ha, 1)}</td>
            {#each ["mean", "standard_deviation"] as const as key (key)}
              <td class="number">
                <NumberInput aria-label="{t(key)}: {stratum}" bind:value={() => typed[key].get(stratum), (value) => typed[key].set(stratum, value)} />
              </td>
            {/each}
            <td class="number"><b>{rounded(needed.get(stratum), 0)}</b></td>
          </tr>
        {/each}
      </tbody>
      {#if needed.size > 0}
        <tfoot>
          <tr>
            <th scope="row" colspan="4">{t("together")}</th>
            <td class="number">{rounded([...needed.values()].reduce((sum, count) => sum + count), 0)}</td>
          </tr>
        </tfoot>
      {/if}
    </table>
  </Scrolling>
  <Refusal refusal={answer.refusal} />
  <p class="hint" role="status">
    {#if answer.value && goal === "all_strata"}{t("rounding", { n: answer.value.wanted.total })}{/if}
    {#if needed.size > 0 && needed.size < basis.strata.length}{t("partly")}{/if}
    {t("size.hint")}
  </p>
</Section>

<style>
  td {
    padding-block: 4px;
  }
</style>
