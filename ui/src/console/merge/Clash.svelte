<!-- @component One clash: a column for each side, with who, when and where, and what can be chosen. -->
<script lang="ts">
  import type { Cause, ClashShown, SideShown } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { app } from "../app.svelte";
  import { t } from "../messages/merge";
  import { t as records } from "../messages/records";
  import { columnInWords, kindInWords, recordInWords, valueInWords } from "../names";
  import Scrolling from "../parts/Scrolling.svelte";
  import { when, where, who } from "../records/records";
  import StemsApart from "./StemsApart.svelte";

  /** In the order in which central numbers them. A clash with none here is settled by choosing a side. */
  const CHOICES: Partial<Record<Cause, ("keep" | "remove" | "parent" | "dismiss")[]>> = {
    edited_and_removed: ["keep", "remove"],
    no_parent: ["parent", "remove"],
    invalid: ["remove"],
    not_applied: ["dismiss"],
  };

  interface Props {
    project: string;
    revision: number;
    clash: ClashShown;
    isFirst: boolean;
    onchoose: (choice: number) => unknown;
  }

  const { project, revision, clash, isFirst, onchoose }: Props = $props();
  const { cause, record, column, sides } = $derived(clash);
  const choices = $derived(CHOICES[cause]);
  const title = $derived(record ? recordInWords(record) : records("record"));
  const keysOf = (part: "values" | "within"): string[] => [...new Set(sides.flatMap((side) => Object.keys(side[part])))];
  const differing = $derived(keysOf("values").filter((name) => sides.some(({ values }) => values[name] !== sides[0]?.values[name])));
</script>

{#snippet row(heading: string, cell: (side: SideShown) => string | number, tone = "")}
  <tr>
    <th scope="row">{heading}</th>
    {#each sides as side, index (index)}<td class={tone}>{cell(side)}</td>{/each}
  </tr>
{/snippet}

<!-- The second half of a double click could land on the next clash. -->
{#snippet choose(choice: number, label: string, name = label)}
  <button class:primary={!choices} aria-label={name} onclick={({ detail }) => detail < 2 && onchoose(choice)}>{label}</button>
{/snippet}

<article class="card" aria-labelledby="clash-{clash.id}">
  <div>
    <h2 id="clash-{clash.id}">{title} <span class="badge">{t(`cause.${cause}`)}</span></h2>
    <p class="soft">{t(`about.${cause}`, { column: columnInWords(column ?? "") })}</p>
    {#if cause === "invalid" || cause === "not_applied"}<p class="soft" lang="en">({clash.problem})</p>{/if}
  </div>
  <Scrolling label={title}>
    <table class="wrapping">
      <thead>
        <tr>
          <th scope="row">{t("side.who")}</th>
          {#each sides as side, index (index)}
            <th scope="col" class="who">
              {who(side.change)}
              {#if !choices && index === 0}<span class="badge plain">{t("side.counts")}</span>{/if}
            </th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#if column}
          {@render row(columnInWords(column), ({ value }) => valueInWords(column, value), "value")}
        {:else if cause === "same_key"}
          {#each keysOf("within") as kind (kind)}{@render row(kindInWords(kind), ({ within }) => within[kind] ?? 0)}{/each}
          {#each differing as name (name)}{@render row(columnInWords(name), ({ values }) => valueInWords(name, values[name]), "differs")}{/each}
        {:else}
          {@render row(t("side.did"), ({ change }) => (change ? records(`deed.${change.deed}`) : ""), "differs")}
        {/if}
        {@render row(t("side.when"), ({ change }) => when(change))}
        {@render row(t("side.where"), ({ position }) => where(position))}
      </tbody>
      {#if !choices}
        <tfoot>
          <tr>
            <td></td>
            {#each sides as side, index (index)}
              {@const which = column ? `${who(side.change)}, ${valueInWords(column, side.value)}` : who(side.change)}
              <td>
                <div class="row">
                  {#if app.mayEdit}{@render choose(index + 1, t("choose.this"), `${t("choose.this")}: ${which}`)}{/if}
                  <a href={addressOf("record", side.record)}>{t("side.open")}</a>
                </div>
              </td>
            {/each}
          </tr>
        </tfoot>
      {/if}
    </table>
  </Scrolling>
  {#if choices}
    <div class="row">
      {#each app.mayEdit ? choices : [] as choice, index (choice)}{@render choose(index + 1, t(`choose.${choice}`))}{/each}
      {#if record}<a href={addressOf("record", record.id)}>{t("side.open")}</a>{/if}
    </div>
  {:else if cause === "same_key" && sides.every(({ within }) => within.trees)}
    <StemsApart {project} {revision} {sides} {isFirst} />
  {/if}
</article>

<style>
  table {
    min-width: 19rem;
    table-layout: fixed;
    overflow-wrap: anywhere;
  }

  th[scope="row"] {
    width: 24%;
    color: var(--ink-soft);
    font-size: 1em;
    font-weight: 400;
  }

  .who {
    color: var(--ink);
    font-size: 1rem;
  }

  .value {
    color: var(--brand);
    font-size: 1.5rem;
    font-weight: 600;
  }

  .differs {
    font-weight: 600;
  }

  tfoot td {
    padding-top: 12px;
    border: 0;
    font-weight: 400;
  }
</style>
