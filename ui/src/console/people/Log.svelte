<!-- @component Who did what, the latest first. -->
<script lang="ts">
  import type { DeedPage } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { get } from "../api";
  import { t } from "../messages/people";
  import Pager from "../parts/Pager.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import { moment } from "../words";
  import { fetched } from "../work.svelte";

  const { route, title }: { route: string; title: string } = $props();
  let page = $state(1);
  const log = fetched(() => get<DeedPage>(route, { page }));

  /** `POST tables/{table}` is worded under `deed.POST tables`. */
  function inWords(action: string): string {
    const key = `deed.${action.replace(/\/\{\w+\}/g, "")}`;
    return t.has(key) ? t(key) : action;
  }
</script>

<Section id="log" {title} lead={t(log.value?.deeds.length === 0 ? "log.none" : "log.lead")}>
  {#if log.value && log.value.deeds.length > 0}
    <Scrolling label={title}>
      <table>
        <thead>
          <tr>{#each ["when", "who", "what", "detail"] as const as key (key)}<th scope="col">{t(key)}</th>{/each}</tr>
        </thead>
        <tbody>
          {#each log.value.deeds as { time, name, action, detail }, at (at)}
            {@const record = /records|rulings/.test(action) ? /\b[0-9a-f]{32}$/.exec(detail) : null}
            <tr>
              <td>{moment(time)}</td>
              <td>{name}</td>
              <td>{inWords(action)}</td>
              <td class="detail">
                {#if record}{detail.slice(0, record.index)}<a href={addressOf("record", record[0])}>{record[0].slice(0, 8)}</a>{:else}{detail}{/if}
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Scrolling>
    <Pager page={log.value.page} pages={log.value.pages} onturn={(to) => (page = to)} />
  {/if}
</Section>

<style>
  .detail {
    min-width: 14rem;
    color: var(--ink-soft);
    white-space: normal;
    overflow-wrap: anywhere;
  }
</style>
