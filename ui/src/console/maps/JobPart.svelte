<!-- @component One part of a job: a list as a table, or else a few fields. -->
<script lang="ts">
  import { t as common } from "../messages/common";
  import { t } from "../messages/maps";
  import Icon from "../parts/Icon.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import type { Draft } from "./draft.svelte";
  import { type Entry, type Field, isShown, type Part, yearIn } from "./form";
  import JobField from "./JobField.svelte";
  import { fieldInWords } from "./words";

  const { draft, part, names, methodology }: { draft: Draft; part: Part; names: string[]; methodology: string | null } = $props();
  const held: Entry | Entry[] = $derived(draft.job[part.key]);
  const entries = $derived(Array.isArray(held) ? held : [held]);
  const fields = $derived(part.fields.filter((field) => entries.some((entry) => isShown(field, entry, methodology))));
  const title = $derived(t(`part.${part.key}`));
  const unlisted = $derived(part.key === "classes" ? draft.unlistedValues : []);

  function set(entry: Entry, { key }: Field, value: Entry[string]): void {
    entry[key] = value;
    if (key === "file" && part.fields.some((field) => field.key === "year")) entry.year ??= yearIn(`${value}`);
  }

  function propertiesOf({ file }: Entry): string[] | undefined {
    const contents = draft.inspections.get(`${file}`)?.contents;
    return contents?.holds === "layer" ? contents.properties : undefined;
  }
</script>

{#snippet input(entry: Entry, field: Field, label?: string)}
  <JobField {field} {entry} {names} {label} properties={propertiesOf(entry)} onset={(value) => set(entry, field, value)} />
{/snippet}

<Section id="map-{part.key}" {title} lead={t(`part.${part.key}.about`)}>
  {#if Array.isArray(held)}
    {#if entries.length > 0}
      <Scrolling label={title}>
        <table>
          <thead>
            <tr>
              {#each fields as { key } (key)}<th scope="col">{fieldInWords(key)}</th>{/each}
              <th scope="col"><span class="unseen">{common("remove")}</span></th>
            </tr>
          </thead>
          <tbody>
            {#each entries as entry, at (entry)}
              {@const row = common("row", { row: at + 1 })}
              <tr>
                {#each fields as field (field.key)}
                  <td>{#if isShown(field, entry, methodology)}{@render input(entry, field, `${fieldInWords(field.key)}, ${row}`)}{/if}</td>
                {/each}
                <td class="number">
                  <button type="button" title={common("remove")} aria-label="{common('remove')}, {row}" onclick={() => entries.splice(at, 1)}>×</button>
                </td>
              </tr>
            {/each}
          </tbody>
        </table>
      </Scrolling>
    {/if}
    <div class="row">
      <button type="button" onclick={() => entries.push({})}><Icon name="plus" />{t("add-row")}</button>
      {#if unlisted.length > 0}
        <button type="button" onclick={() => entries.push(...unlisted.map((value) => ({ value })))}>
          <Icon name="plus" />{t("add-values", { n: unlisted.length })}
        </button>
      {/if}
    </div>
  {:else}
    <div class="fields">
      {#each fields as field (field.key)}
        <label>{fieldInWords(field.key)}{@render input(held, field)}</label>
      {/each}
    </div>
  {/if}
</Section>

<style>
  th,
  td {
    padding: 4px 8px 4px 4px;
    border: 0;
  }

  table {
    width: auto;
  }
</style>
