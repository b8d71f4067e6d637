<!-- @component The crews' work, with what needs the coordinator first. -->
<script lang="ts" module>
  import type { ReviewState } from "../../bindings/console";

  interface Filter {
    state?: ReviewState;
    flagged: boolean;
    search: string;
    page: number;
  }

  /** It outlives the page, so that the way back from a record leads to the same list. */
  const kept: { project: string; filter: Filter } = $state({ project: "", filter: { flagged: false, search: "", page: 1 } });
</script>

<script lang="ts">
  import { untrack } from "svelte";
  import type { Amended, WorkPage, WorkQuery } from "../../bindings/console";
  import { NO_VALUE } from "../../shared/numbers";
  import { get, send } from "../api";
  import { app } from "../app.svelte";
  import { t as common } from "../messages/common";
  import { t as merge } from "../messages/merge";
  import { t as records } from "../messages/records";
  import { t as results } from "../messages/results";
  import { t } from "../messages/review";
  import Empty from "../parts/Empty.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Pager from "../parts/Pager.svelte";
  import Refusal from "../parts/Refusal.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import RecordLink from "../records/RecordLink.svelte";
  import Search from "../records/Search.svelte";
  import { rounded } from "../words";
  import { fetched, Task } from "../work.svelte";
  import State from "./State.svelte";

  const STATES = ["unreviewed", "queried", "answered", "approved"] as const;

  const { project, revision }: { project: string; revision: number } = $props();
  untrack(() => kept.project !== project && Object.assign(kept, { project, filter: { flagged: false, search: "", page: 1 } }));
  const found = fetched(async () => {
    const filter = { ...kept.filter };
    return { filter, work: await get<WorkPage>(`projects/${project}/fieldwork`, { ...filter, revision }) };
  });
  const task = new Task();

  function narrow(to: Partial<Filter>): void {
    kept.filter = { ...kept.filter, page: 1, ...to };
  }

  function approve(shown: WorkQuery): Promise<boolean> {
    return task.run(async () => t("work.approved", { n: (await send<Amended>("POST", `projects/${project}/approvals`, shown)).records }));
  }
</script>

<Refusal refusal={found.refusal} />
{#if found.value && Object.keys(found.value.work.states).length === 0}
  <Empty title={t("work.none")}><p>{t("work.none.lead")}</p></Empty>
{:else if found.value}
  {@const { filter, work } = found.value}
  <div class="states" role="group" aria-label={t("state")}>
    {#each STATES as state (state)}
      {@const isChosen = kept.filter.state === state}
      <button aria-pressed={isChosen} onclick={() => narrow({ state: isChosen ? undefined : state })}>
        <span class="soft">{t(`state.${state}`)}</span>
        <b>{rounded(work.states[state] ?? 0, 0)}</b>
      </button>
    {/each}
  </div>
  <Section id="work" title={t("tab.work")} lead={t("work.lead")}>
    <div class="row">
      <Search label={common("search")} value={kept.filter.search} onsearch={(search) => narrow({ search })} />
      <label class="row flagged">
        <input type="checkbox" checked={kept.filter.flagged} onchange={(event) => narrow({ flagged: event.currentTarget.checked })} />
        {t("work.flagged")}
      </label>
      {#if app.mayEdit}
        <button class="primary" aria-disabled={work.plain === 0} onclick={() => work.plain > 0 && approve({ ...filter, revision: work.revision })}>
          {t("work.approve", { n: work.plain })}
        </button>
      {/if}
    </div>
    <Outcome {task} />
    {#if work.items.length > 0}
      <Scrolling label={t("tab.work")}>
        <table>
          <thead>
            <tr>
              {#each [records("record"), t("state"), t("flags"), t("work.where"), common("crew"), common("date")] as heading, at (at)}
                <th scope="col">{heading}</th>
              {/each}
              <th scope="col" class="number">{results("tile.stems")}</th>
              <th scope="col" class="number">{results("biomass")}</th>
            </tr>
          </thead>
          <tbody>
            {#each work.items as item (item.record.id)}
              <tr>
                <th scope="row"><RecordLink record={item.record} /></th>
                <td><State state={item.state} /></td>
                <td>
                  <div class="flags">
                    {#if item.changed}<span class="badge">{t("work.changed")}</span>{/if}
                    {#if item.in_progress}<span class="badge plain">{t("work.in-progress")}</span>{/if}
                    {#each new Set(item.flags.map(({ doubt }) => doubt)) as doubt (doubt)}<span class="badge">{t(`doubt.${doubt}`)}</span>{/each}
                  </div>
                </td>
                {#each [item.place, item.crew, item.date] as text, at (at)}<td>{text ?? NO_VALUE}</td>{/each}
                <td class="number">{rounded(item.stems, 0)}</td>
                <td class="number">{rounded(item.agb_t_ha, 1)}</td>
              </tr>
            {/each}
          </tbody>
        </table>
      </Scrolling>
    {/if}
    <div class="row apart">
      <span class="soft" role="status">{merge("matching", { n: work.paging.matching })}</span>
      <Pager page={work.paging.page} pages={work.paging.pages} onturn={(page) => narrow({ page })} />
    </div>
  </Section>
{/if}

<style>
  .states {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr));
    gap: 16px;
  }

  .states button {
    flex-direction: column;
    align-items: start;
    gap: 0;
    padding: 12px 22px;
    border-color: var(--line-soft);
    border-radius: var(--radius);
  }

  .states [aria-pressed="true"] {
    border-color: var(--brand);
    background: var(--brand-wash);
  }

  b {
    color: var(--brand);
    font-size: 1.6rem;
    font-weight: 600;
  }

  th[scope="row"] {
    min-width: 10rem;
    white-space: normal;
  }

  .flagged {
    gap: 4px;
    margin-right: auto;
  }

  .flags {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
  }
</style>
