<!-- @component Drawing plots for blind re-measurement, and what the checks found. -->
<script lang="ts">
  import type { Assigned, CheckDraw, Checks } from "../../bindings/console";
  import { get, send } from "../api";
  import { app } from "../app.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/review";
  import { t as uncertainty } from "../messages/uncertainty";
  import Empty from "../parts/Empty.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Refusal from "../parts/Refusal.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import { percent, rounded } from "../words";
  import { fetched, Task } from "../work.svelte";
  import CheckedPlots from "./CheckedPlots.svelte";
  import CrewErrors from "./CrewErrors.svelte";

  const PERCENTS = Array.from({ length: 11 }, (_, step) => 10 + step);

  const { project, revision }: { project: string; revision: number } = $props();
  const found = fetched(() => get<Checks>(`projects/${project}/checks`, { revision }));
  const task = new Task();
  let share = $state(10);

  function draw(wanted: CheckDraw): Promise<boolean> {
    return task.run(async () => uncertainty("plans.done", { n: (await send<Assigned>("POST", `projects/${project}/checks`, wanted)).added }));
  }
</script>

<Refusal refusal={found.refusal} />
{#if found.value?.campaigns.length === 0}
  <Empty title={t("draw.none")}><p>{t("draw.none.lead")}</p></Empty>
{:else if found.value}
  {@const { campaigns, crews, plots } = found.value}
  <Section id="draw" title={t("draw.title")} lead={t("draw.lead")}>
    <label class="row">
      {t("draw.percent")}
      <select bind:value={share}>
        {#each PERCENTS as value (value)}<option {value}>{value}</option>{/each}
      </select>
    </label>
    <Scrolling label={t("draw.title")}>
      <table>
        <thead>
          <tr>
            <th scope="col">{common("campaign")}</th>
            {#each ["plots", "checked", "waiting", "share", "more"] as const as key (key)}<th scope="col" class="number">{t(`draw.${key}`)}</th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each campaigns as { campaign, plots, checked, waiting } (campaign)}
            {@const n = Math.max(0, Math.ceil((plots * share) / 100) - checked - waiting)}
            <tr>
              <th scope="row">{campaign}</th>
              {#each [plots, checked, waiting] as count, at (at)}<td class="number">{rounded(count, 0)}</td>{/each}
              <td class="number">{percent((checked + waiting) / plots, 0)}</td>
              <td class="number">
                {#if app.mayEdit}
                  <button class="primary" aria-disabled={n === 0} onclick={() => n > 0 && draw({ campaign, percent: share })}>{t("draw.button", { n })}</button>
                {:else}{n}{/if}
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Scrolling>
    <Outcome {task} />
  </Section>
  <CrewErrors {crews} />
  {#if plots.length > 0}<CheckedPlots {plots} />{/if}
{/if}
