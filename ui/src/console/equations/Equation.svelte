<!-- @component One equation against felled trees: its bias, its residuals and each methodology's verdict. -->
<script lang="ts">
  import type { EquationReview, SettingsChange } from "../../bindings/console";
  import { send } from "../api";
  import { app } from "../app.svelte";
  import Residuals from "../charts/Residuals.svelte";
  import { t } from "../messages/equations";
  import { t as results } from "../messages/results";
  import { proseInWords } from "../names";
  import Outcome from "../parts/Outcome.svelte";
  import Section from "../parts/Section.svelte";
  import { percent, rounded } from "../words";
  import { Task } from "../work.svelte";
  import { settingsOf } from "./fit";

  const { project, review, isTaken }: { project: string; review: EquationReview; isTaken: boolean } = $props();
  const { name, fit, trees, bias_fraction, trees_left_out, acceptance } = $derived(review);
  const id = $props.id();
  const settings = $derived(fit && settingsOf(fit));
  const lead = $derived(t(bias_fraction < 0 ? "weigh.less" : "weigh.more", { n: trees.length, bias: percent(Math.abs(bias_fraction), 1) }));
  const task = new Task();

  async function take(): Promise<string> {
    const changes = Object.entries(settings ?? {}).map(([key, value]) => ({ path: ["equations", name, key], value }));
    await send("PUT", `projects/${project}/settings`, { changes } satisfies SettingsChange);
    return t("taken", { name });
  }
</script>

<Section id="equation-{id}" title={t(fit ? "fitted" : "tested", { name })} {lead}>
  <div class="beside">
    <Residuals {trees} />
    <div class="stack">
      {#if fit && settings}
        <p><code>kg = {settings.agb_kg}</code></p>
        <p>{t("fit", { r2: rounded(fit.r_squared, 3), error: rounded(fit.residual_sd_log, 3) })}</p>
        <p class="notice">{t("fit.untested")}</p>
      {/if}
      {#if trees_left_out > 0}<p>{t("left-out", { n: trees_left_out })}</p>{/if}
      <ul class="bare">
        {#each acceptance as { methodology, rule, is_met, finding }, index (index)}
          <li>
            <span class="badge {is_met ? 'good' : 'bad'}">{results(is_met ? "verdict.met" : "verdict.not_met")}</span>
            <b>{methodology.toUpperCase()}</b>
            <span lang="en">{proseInWords(rule)} <span class="soft">({proseInWords(finding)})</span></span>
          </li>
        {/each}
      </ul>
      {#if fit && app.mayEdit && !isTaken}<p><button onclick={() => task.run(take)}>{t("take")}</button></p>{/if}
      {#if fit && isTaken && !task.done}<p class="soft">{t("name-taken", { name })}</p>{/if}
      <Outcome {task} />
    </div>
  </div>
</Section>

<style>
  .beside {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 22rem), 1fr));
    align-items: start;
    gap: 16px 32px;
  }
</style>
