<!-- @component Each campaign's quotas: how far they have got, and who has them. -->
<script lang="ts">
  import type { QuotaTeam, SampleQuota, SurveyProgress } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { send } from "../api";
  import { app } from "../app.svelte";
  import { t } from "../messages/survey";
  import Confirm from "../parts/Confirm.svelte";
  import Empty from "../parts/Empty.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import { rounded } from "../words";

  const COUNTS = {
    wanted: (it: SampleQuota) => it.wanted,
    interviewed: (it: SampleQuota) => it.interviewed,
    supervised: (it: SampleQuota) => it.supervised,
    failed: (it: SampleQuota) => it.failed,
    due: (it: SampleQuota) => it.due.length,
    reserves: (it: SampleQuota) => it.reserves.length,
  };
  const COLUMNS = Object.keys(COUNTS) as (keyof typeof COUNTS)[];

  const { route, progress }: { route: string; progress: SurveyProgress } = $props();
  const campaigns = $derived([...new Set(progress.quotas.map(({ campaign }) => campaign))]);
  let giving = $state.raw<QuotaTeam>();

  const isShort = (it: SampleQuota): boolean => it.interviewed + it.due.length < it.wanted;

  function choose({ campaign, quota, team }: SampleQuota, select: HTMLSelectElement): void {
    giving = { campaign, quota, team: select.value };
    // It shows the new team only once central has it.
    select.value = team ?? "";
  }
</script>

{#each campaigns as campaign, index (campaign)}
  {@const quotas = progress.quotas.filter((it) => it.campaign === campaign)}
  <Section id="campaign-{index}" title={campaign} lead={quotas[0]?.note ?? undefined}>
    <Scrolling label={campaign}>
      <table>
        <thead>
          <tr>
            <th scope="col">{t("quota")}</th>
            <th scope="col">{t("team")}</th>
            <th scope="col">{t("tab.progress")}</th>
            {#each COLUMNS as key (key)}<th scope="col" class="number">{t(key)}</th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each quotas as it, row (row)}
            <tr>
              <th scope="row">{it.quota}</th>
              <td>
                {#if app.mayEdit}
                  <select aria-label="{t('team')}: {it.quota}" value={it.team ?? ""} onchange={(event) => choose(it, event.currentTarget)}>
                    {#if !progress.teams.includes(it.team ?? "")}<option value={it.team ?? ""}>{it.team ?? t("any-team")}</option>{/if}
                    {#each progress.teams as name (name)}<option>{name}</option>{/each}
                  </select>
                {:else}
                  {it.team ?? t("any-team")}
                {/if}
              </td>
              <td>
                <progress aria-label={it.quota} value={it.interviewed} max={it.wanted}></progress>
                {#if isShort(it)}<span class="badge">{t("short")}</span>{/if}
              </td>
              {#each COLUMNS as key (key)}<td class="number">{rounded(COUNTS[key](it), 0)}</td>{/each}
            </tr>
          {/each}
        </tbody>
        <tfoot>
          <tr>
            <th scope="row" colspan="3">{t("in-all")}</th>
            {#each COLUMNS as key (key)}
              <td class="number">{rounded(quotas.reduce((sum, it) => sum + COUNTS[key](it), 0), 0)}</td>
            {/each}
          </tr>
        </tfoot>
      </table>
    </Scrolling>
    {#if quotas.some(({ due }) => due.length > 0)}
      <details>
        <summary>{t("due.list")}</summary>
        <ul>
          {#each quotas.filter(({ due }) => due.length > 0) as { quota, due }, row (row)}
            <li><b>{quota}</b> {due.join(", ")}</li>
          {/each}
        </ul>
      </details>
    {/if}
  </Section>
{:else}
  <Empty title={t("progress.none")}><a href={addressOf("survey", "sample")}>{t("tab.sample")}</a></Empty>
{/each}

{#if giving}
  <Confirm
    title={t("give.title", { quota: giving.quota, team: giving.team })}
    consequence={t("give.about")}
    action={t("give.confirm")}
    work={() => send("PUT", `${route}/quota`, giving)}
    onclose={() => (giving = undefined)}
  />
{/if}

<style>
  progress {
    width: 7rem;
    accent-color: var(--brand);
    vertical-align: middle;
  }

  select {
    max-width: 12rem;
    min-height: 30px;
    padding-block: 2px;
  }
</style>
