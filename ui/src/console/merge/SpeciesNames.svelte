<!-- @component The names that crews wrote, and the taxon that each is to become. -->
<script lang="ts">
  import { SvelteMap } from "svelte/reactivity";
  import type { Amended, Renaming, SpeciesPage } from "../../bindings/console";
  import { get, send } from "../api";
  import { app } from "../app.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/merge";
  import Empty from "../parts/Empty.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Pager from "../parts/Pager.svelte";
  import Refusal from "../parts/Refusal.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import Search from "../records/Search.svelte";
  import { rounded } from "../words";
  import { fetched, Task } from "../work.svelte";

  const TONES = { unknown: "", ambiguous: "", local: "plain", listed: "good" };

  const { project, revision }: { project: string; revision: number } = $props();
  let [search, page, remember] = $state(["", 1, true]);
  const found = fetched(() => get<SpeciesPage>(`projects/${project}/species-names`, { search, page, revision }));
  const typed = new SvelteMap<string, string>();
  const chosen = $derived([...typed].filter(([, taxon]) => taxon.trim() !== ""));
  const suggested = $derived(found.value?.names.filter(({ name, suggestion }) => suggestion && !typed.get(name)) ?? []);
  const task = new Task();

  async function rename(): Promise<string> {
    const renaming: Renaming = { names: Object.fromEntries(chosen), remember, reason: t("species.reason") };
    const { records } = await send<Amended>("POST", `projects/${project}/species-names`, renaming);
    typed.clear();
    return t("species.done", { n: records });
  }
</script>

<Refusal refusal={found.refusal} />
{#if found.value?.paging.matching === 0 && found.value.unresolved === 0 && search === ""}
  <Empty title={t("species.none")}><p>{t("species.none.lead")}</p></Empty>
{:else if found.value}
  {@const { names, paging, unresolved, taxa } = found.value}
  <Section id="species" title={t("tab.species")} lead={t("species.lead", { n: unresolved })}>
    <div class="row apart">
      <Search label={common("search")} value={search} onsearch={(text) => ([search, page] = [text, 1])} />
      {#if app.mayEdit}
        <div class="row">
          <button aria-disabled={suggested.length === 0} onclick={() => suggested.forEach((it) => typed.set(it.name, it.suggestion ?? ""))}>
            {t("species.use-all")}
          </button>
          <button class="primary" aria-disabled={chosen.length === 0} onclick={() => chosen.length > 0 && task.run(rename)}>
            {t("species.apply", { n: chosen.length })}
          </button>
        </div>
      {/if}
    </div>
    {#if app.mayEdit}<label class="remember"><input type="checkbox" bind:checked={remember} /> {t("species.remember")}</label>{/if}
    <Outcome {task} />
    <Scrolling label={t("tab.species")}>
      <table>
        <thead>
          <tr>
            <th scope="col">{t("species.name")}</th>
            <th scope="col" class="number">{t("species.records")}</th>
            <th scope="col">{t("species.standing")}</th>
            {#if app.mayEdit}<th scope="col">{t("species.taxon")}</th>{/if}
          </tr>
        </thead>
        <tbody>
          {#each names as { name, records, standing, suggestion } (name)}
            {@const taxon = typed.get(name)?.trim()}
            <tr>
              <th scope="row">{name}</th>
              <td class="number">{rounded(records, 0)}</td>
              <td><span class="badge {TONES[standing]}">{t(`standing.${standing}`)}</span></td>
              {#if app.mayEdit}
                <td class="taxon">
                  <input list="taxa" aria-label={t("species.taxon-for", { name })} bind:value={() => typed.get(name) ?? "", (text) => typed.set(name, text)} />
                  {#if taxon && taxon !== suggestion && !taxa.includes(taxon)}<span class="badge">{t("species.new")}</span>{/if}
                  {#if suggestion && !taxon}<button class="link" onclick={() => typed.set(name, suggestion)}>{t("species.use", { taxon: suggestion })}</button>{/if}
                </td>
              {/if}
            </tr>
          {/each}
        </tbody>
      </table>
    </Scrolling>
    <datalist id="taxa">{#each taxa as taxon (taxon)}<option value={taxon}></option>{/each}</datalist>
    <div class="row apart">
      <span class="soft" role="status">{t("matching", { n: paging.matching })}</span>
      <Pager page={paging.page} pages={paging.pages} onturn={(to) => (page = to)} />
    </div>
  </Section>
{/if}

<style>
  .remember {
    display: flex;
    gap: 6px;
  }

  .taxon {
    width: 50%;
    max-width: none;
    padding-block: 4px;
  }

  .taxon input {
    width: 15rem;
    margin-right: 8px;
  }
</style>
