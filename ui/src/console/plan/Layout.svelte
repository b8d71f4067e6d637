<!-- @component Where new plots go: shown on the map as the form is filled in, and stored when it is sent. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { SvelteMap } from "svelte/reactivity";
  import type { LaidOut, Layout, PlanBasis, PlanStratum, WorkUnit } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { send } from "../api";
  import { COLOURS, inCountingOrder } from "../follow/work";
  import WorkMap from "../follow/WorkMap.svelte";
  import { t as common } from "../messages/common";
  import { t as follow } from "../messages/follow";
  import { t } from "../messages/plan";
  import NumberInput from "../parts/NumberInput.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Refusal from "../parts/Refusal.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import { rounded } from "../words";
  import { fetched, Task } from "../work.svelte";

  interface Props {
    project: string;
    revision: number;
    basis: PlanBasis;
    needed: Map<string, number>;
    units: WorkUnit[];
  }

  const CREW_COLOURS = ["#2f7fd1", "#d1420a", "#6b21a8", "#b88400", "#0f766e", "#be185d"];
  const { project, revision, basis, needed, units }: Props = $props();
  const task = new Task();
  let campaign = $state(`${new Date().getFullYear()}`);
  let pattern: Layout["pattern"] = $state("random");
  let seed: number | undefined = $state(1 + Math.floor(Math.random() * 9999));
  let apartM: number | undefined = $state(50);
  let crews: string[] = $state([]);
  const typed = new SvelteMap<string, number | undefined>();
  const measured = $derived([...new Set(units.filter((it) => it.measure === "plot" && it.record && !it.is_check).map((it) => it.campaign))].sort(inCountingOrder));
  let earlier = $state(untrack(() => measured.at(-1) ?? ""));

  const had = ({ plots }: PlanStratum): number => (Object.hasOwn(plots, campaign.trim()) ? (plots[campaign.trim()] ?? 0) : 0);
  function toAdd(it: PlanStratum): number | undefined {
    if (!it.is_outlined) return 0;
    return typed.has(it.stratum) ? typed.get(it.stratum) : Math.max(0, (needed.get(it.stratum) ?? 0) - had(it));
  }

  const layout: Layout = $derived.by(() => {
    const counts = Object.fromEntries(basis.strata.map((it) => [it.stratum, toAdd(it) ?? 0]));
    return { campaign, crews: [...crews], store: false, pattern, counts, seed: seed ?? 0, apart_m: apartM ?? 0, of_campaign: earlier };
  });
  const shown = fetched(async () => {
    const asked = layout;
    return { asked, plots: campaign.trim() ? await send<LaidOut[]>("POST", `projects/${project}/plan/plots`, asked) : [] };
  });
  const plots = $derived(shown.value?.plots ?? []);
  const isReady = $derived(plots.length > 0 && shown.value?.asked === layout);
  const colourOf = (crew: string | null): string => CREW_COLOURS[Math.max(0, crews.indexOf(crew ?? "")) % CREW_COLOURS.length] ?? "";
  const others = $derived(units.filter((unit) => unit.measure === "plot" && unit.campaign === campaign.trim()));
  const dots = $derived([
    ...others.map((unit) => ({ ...unit, record: null, colour: COLOURS.planned })),
    ...plots.map((plot) => ({ ...plot, colour: colourOf(plot.crew) })),
  ]);
  const legend = $derived([
    ...[...new Set(plots.map(({ crew }) => crew))].map((crew) => ({ colour: colourOf(crew), label: crew ?? follow("any-crew") })),
    ...(others.length > 0 ? [{ colour: COLOURS.planned, label: t("had") }] : []),
  ]);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (!isReady) return;
    void task.run(async () => {
      const stored = await send<LaidOut[]>("POST", `projects/${project}/plan/plots`, { ...layout, store: true });
      // So that a second click adds nothing.
      for (const { stratum } of basis.strata) typed.set(stratum, 0);
      return t("assigned", { n: stored.length });
    });
  }

  // A new answer to how many plots are needed replaces what was typed here.
  const neededKey = $derived(JSON.stringify([...needed]));
  $effect(() => (void neededKey, untrack(() => typed.clear())));
</script>

<Section id="layout" title={t("layout")} lead={t("layout.lead")}>
  <form class="stack" onsubmit={submit}>
    <div class="fields">
      <label>{common("campaign")}<input bind:value={campaign} maxlength="100" required /></label>
      <label>
        {t("pattern")}
        <select bind:value={pattern}>
          <option value="random">{t("pattern.random")}</option>
          <option value="grid">{t("pattern.grid")}</option>
          {#if measured.length > 0}<option value="again">{t("pattern.again")}</option>{/if}
        </select>
      </label>
      {#if pattern === "again"}
        <label>{t("earlier")}<select bind:value={earlier}>{#each measured as name (name)}<option>{name}</option>{/each}</select></label>
      {:else}
        <label>{t("seed")}<NumberInput bind:value={seed} whole maxlength={9} required /></label>
        {#if pattern === "random"}<label>{t("apart")}<NumberInput bind:value={apartM} /></label>{/if}
      {/if}
    </div>
    {#if pattern !== "again"}
      <Scrolling label={t("layout")}>
        <table>
          <thead>
            <tr>
              <th scope="col">{common("stratum")}</th>
              {#each ["needed", "had", "to-add"] as const as key (key)}<th scope="col" class="number">{t(key)}</th>{/each}
            </tr>
          </thead>
          <tbody>
            {#each basis.strata as it (it.stratum)}
              <tr>
                <th scope="row">{it.stratum}</th>
                <td class="number">{rounded(needed.get(it.stratum), 0)}</td>
                <td class="number">{rounded(had(it), 0)}</td>
                <td class="number">
                  {#if it.is_outlined}
                    <NumberInput aria-label="{t('to-add')}: {it.stratum}" whole bind:value={() => toAdd(it), (count) => typed.set(it.stratum, count)} />
                  {:else}
                    <a href={addressOf("setup", "tables")}>{t("no-outline")}</a>
                  {/if}
                </td>
              </tr>
            {/each}
          </tbody>
        </table>
      </Scrolling>
    {/if}
    <fieldset>
      <legend>{t("crews")}</legend>
      <div class="row">
        {#each basis.crews as crew (crew)}<label class="choice"><input type="checkbox" value={crew} bind:group={crews} />{crew}</label>{/each}
      </div>
      <p class="hint">{t(basis.crews.length > 0 ? "crews.hint" : "crews.none")}</p>
    </fieldset>
    <Refusal refusal={shown.refusal} />
    <WorkMap {project} {revision} {dots} {legend} />
    <Outcome {task} />
    <p><button class="primary" aria-disabled={!isReady}>{t("assign", { n: plots.length })}</button></p>
  </form>
</Section>

<style>
  td {
    padding-block: 4px;
  }
</style>
