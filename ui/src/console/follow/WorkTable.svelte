<!-- @component Pieces of work, searched and paged. With `chosen`, they can be ticked. -->
<script lang="ts">
  import type { WorkUnit } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/follow";
  import { choiceInWords } from "../names";
  import Pager from "../parts/Pager.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import { COLOURS, inCountingOrder, keyOf, STATES } from "./work";

  const PER_PAGE = 15;
  const { units, chosen }: { units: WorkUnit[]; chosen?: Set<string> } = $props();
  let search = $state("");
  let only = $state("");
  const sorted = $derived(units.toSorted((a, b) => inCountingOrder(a.name, b.name) || inCountingOrder(a.campaign, b.campaign)));
  const matching = $derived.by(() => {
    const words = search.toLowerCase().split(/\s+/);
    return sorted.filter(({ name, campaign, place, crew, date, state }) => {
      const text = [name, campaign, place, crew, date].join(" ").toLowerCase();
      return (!only || state === only) && words.every((word) => text.includes(word));
    });
  });
  let wanted = $derived.by(() => (void search, void only, 1));
  const pages = $derived(Math.max(1, Math.ceil(matching.length / PER_PAGE)));
  const page = $derived(Math.min(wanted, pages));

  function tick(some: WorkUnit[], isOn: boolean): void {
    for (const unit of some) chosen?.[isOn ? "add" : "delete"](keyOf(unit));
  }
</script>

{#snippet box(label: string, some: WorkUnit[])}
  {@const checked = some.length > 0 && some.every((unit) => chosen?.has(keyOf(unit)))}
  <td class="box"><input type="checkbox" aria-label={label} {checked} onchange={(event) => tick(some, event.currentTarget.checked)} /></td>
{/snippet}

<div class="row">
  <input type="search" bind:value={search} aria-label={common("search")} placeholder={common("search")} />
  {#if !chosen}
    <select bind:value={only} aria-label={t("state")}>
      <option value="">{common("all")}</option>
      {#each STATES as state (state)}<option value={state}>{t(`state.${state}`)}</option>{/each}
    </select>
  {/if}
  <span class="soft" role="status">{t("found", { n: matching.length })}</span>
</div>
<Scrolling label={t("work")}>
  <table>
    <thead>
      <tr>
        {#if chosen}{@render box(t("tick-all"), matching)}{/if}
        {#each [common("name"), common("campaign"), t("place"), common("crew"), common("date"), t("state")] as heading, at (at)}
          <th scope="col">{heading}</th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each matching.slice((page - 1) * PER_PAGE, page * PER_PAGE) as unit, at (at)}
        <tr>
          {#if chosen}{@render box(unit.name, [unit])}{/if}
          <th scope="row">
            {#if unit.record}<a href={addressOf("record", unit.record)}>{unit.name}</a>{:else}{unit.name}{/if}
            {#if unit.measure !== "plot"}<span class="hint">{choiceInWords(unit.measure)}</span>{/if}
            {#if unit.is_check}<span class="badge plain">{t("check")}</span>{/if}
          </th>
          <td>{unit.campaign || "–"}</td>
          <td>{unit.place ?? "–"}</td>
          <td>{unit.crew ?? (unit.record ? "–" : t("any-crew"))}</td>
          <td>{unit.date ?? "–"}</td>
          <td><span class="dot" style:background={COLOURS[unit.state]}></span>{t(`state.${unit.state}`)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
</Scrolling>
<Pager {page} {pages} onturn={(to) => (wanted = to)} />

<style>
  .box {
    width: 44px;
    padding-block: 0;
  }
</style>
