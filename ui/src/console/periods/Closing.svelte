<!-- @component What must hold before a period can be closed, and closing it. -->
<script lang="ts">
  import type { Overview, PeriodToClose } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { send } from "../api";
  import { app } from "../app.svelte";
  import { t } from "../messages/periods";
  import { t as results } from "../messages/results";
  import Dialog from "../parts/Dialog.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Section from "../parts/Section.svelte";
  import { rounded, span, TERMS } from "../words";
  import { Task } from "../work.svelte";

  const { project, overview, years }: { project: string; overview: Overview; years: number[] } = $props();
  const { open_clashes, unreviewed } = $derived(overview);
  const steps = $derived([
    { title: t("close.complete"), page: "setup", lack: overview.years.length === 0 && t("close.no-result") },
    { title: t("close.settled"), page: "merge", lack: open_clashes > 0 && results("provisional.clashes", { n: open_clashes }) },
    { title: t("close.approved"), page: "review", lack: unreviewed > 0 && results("provisional.unreviewed", { n: unreviewed }) },
  ]);
  const isReady = $derived(steps.every(({ lack }) => !lack));
  let chosen: number | undefined = $state();
  const first = $derived(years[0] ?? 0);
  // Closing cannot be undone, so the least is offered first.
  const last = $derived(years.find((year) => year === chosen) ?? first);
  /** The result as it was when the question was put. Central refuses to close any other. */
  let asked: { shown: Overview; first: number; last: number } | null = $state.raw(null);
  let remark = $state("");
  const task = new Task();

  async function close(period: PeriodToClose, years: string): Promise<void> {
    if (task.busy) return;
    const isClosed = await task.run(() => send("POST", `projects/${project}/periods`, period).then(() => t("close.closed", { years })));
    [asked, remark] = [null, isClosed ? "" : remark];
  }
</script>

<Section id="closing" title={t("close.title")} lead={t("close.lead")}>
  {#if overview.years.length > 0 && years.length === 0}
    <p>{t("close.all-closed")}</p>
  {:else}
    <ul class="bare">
      {#each steps as { title, page, lack } (page)}
        <li class="row">
          <span class="badge" class:good={!lack}>{t(lack ? "close.to-do" : "close.done")}</span>
          {title}
          {#if lack}<a href={addressOf(page)}>{lack}</a>{/if}
        </li>
      {/each}
    </ul>
  {/if}
  {#if app.mayEdit && years.length > 0}
    <div class="row">
      <label class="row">
        {t("close.last-year", { first: `${first}` })}
        <select bind:value={() => last, (year) => (chosen = year)}>
          {#each years as year (year)}<option value={year}>{year}</option>{/each}
        </select>
      </label>
      <button class="primary" aria-disabled={!isReady} onclick={() => isReady && (asked = { shown: overview, first, last })}>{t("close.button")}</button>
    </div>
  {/if}
  <Outcome {task} />
</Section>

{#if asked}
  {@const { shown, first, last } = asked}
  {@const within = shown.years.filter(({ year }) => year >= first && year <= last)}
  {@const unmet = shown.rules.filter(({ verdict }) => verdict !== "met").length}
  <Dialog title={t("close.ask", { years: span(first, last) })} onclose={() => (asked = null)}>
    <table>
      <tbody>
        {#each TERMS.filter((term) => within.some((year) => year[term] !== null)) as term (term)}
          <tr>
            <th scope="row">{results(`term.${term}`)}</th>
            <td class="number">{rounded(within.reduce((sum, year) => sum + (year[term] ?? 0), 0), 1)} tCO₂e</td>
          </tr>
        {/each}
      </tbody>
    </table>
    <p class="notice">{unmet > 0 ? t("close.unmet", { n: unmet }) : ""} <b>{t("close.warning")}</b></p>
    <!-- No form, so that Enter in the remark closes nothing. -->
    <label class="field">{t("close.remark")}<input maxlength="500" autocomplete="off" bind:value={remark} /></label>
    <p>
      <button class="primary" aria-busy={task.busy} onclick={() => close({ revision: shown.revision, last_year: last, remark }, span(first, last))}>
        {t("close.confirm")}
      </button>
    </p>
  </Dialog>
{/if}

<style>
  .badge {
    min-width: 4.5rem;
    text-align: center;
  }
</style>
