<!-- @component Any of the project's tables, searched and paged. -->
<script lang="ts">
  import type { TablePage } from "../../bindings/console";
  import { get } from "../api";
  import { t as common } from "../messages/common";
  import { t } from "../messages/merge";
  import { kindInWords } from "../names";
  import Pager from "../parts/Pager.svelte";
  import Refusal from "../parts/Refusal.svelte";
  import Rows from "../records/Rows.svelte";
  import Search from "../records/Search.svelte";
  import { rounded } from "../words";
  import { fetched } from "../work.svelte";

  const { project, revision, setApart = false }: { project: string; revision: number; setApart?: boolean } = $props();
  let [kind, search, page] = $state(["", "", 1]);
  const found = fetched(() => get<TablePage>(`projects/${project}/records`, { kind, search, page, revision, set_apart: setApart }));
</script>

<Refusal refusal={found.refusal} />
{#if found.value?.kinds.length === 0}
  <p>{t(setApart ? "apart.none" : "records.none")}</p>
{:else if found.value}
  {@const { kinds, table, paging } = found.value}
  <div class="row">
    <select aria-label={t("records.table")} value={table.kind} onchange={(event) => ([kind, page] = [event.currentTarget.value, 1])}>
      {#each kinds as [name, rows] (name)}<option value={name}>{kindInWords(name)} ({rounded(rows, 0)})</option>{/each}
    </select>
    <Search label={common("search")} value={search} onsearch={(text) => ([search, page] = [text, 1])} />
  </div>
  {#if table.rows.length > 0}<Rows {table} />{/if}
  <div class="row apart">
    <span class="soft" role="status">{t("matching", { n: paging.matching })}</span>
    <Pager page={paging.page} pages={paging.pages} onturn={(to) => (page = to)} />
  </div>
{/if}
