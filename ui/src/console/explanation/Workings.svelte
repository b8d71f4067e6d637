<!-- @component One step of a calculation: its formula, and where each symbol's value comes from. -->
<script lang="ts">
  import type { Explained, Origin } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { explaining } from "../explaining.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/results";
  import { figureInWords, kindInWords, labelsInWords, settingInWords, unitOf } from "../names";
  import Scrolling from "../parts/Scrolling.svelte";
  import { inFull } from "../words";

  const { step }: { step: Explained } = $props();
  const tableOf = (file: string): string => kindInWords(file.replace(/\.\w+$/, ""));

  function cited(equation: string): string {
    return /^\d/.test(equation) ? t("explain.equation", { equation }) : equation;
  }

  function rowInWords(file: string, row: number, labels: string): string {
    return labels ? `${tableOf(file)}: ${labelsInWords(labels)}` : t("explain.row", { table: tableOf(file), row: `${row}` });
  }
</script>

{#snippet source(origin: Origin)}
  {#if origin.from === "figure"}
    <button class="link down" onclick={() => explaining.trail.push(origin.name)}>{figureInWords(origin.name)}</button>
  {:else if origin.from === "cell"}
    {@const record = step.records[`${origin.file}:${origin.row}`]}
    {@const row = rowInWords(origin.file, origin.row, origin.record)}
    {figureInWords(origin.column)}
    <p class="hint">{#if record}<a href={addressOf("record", record)}>{row}</a>{:else}{row}{/if}</p>
  {:else if origin.from === "setting"}
    {t("explain.setting", { name: settingInWords(origin.key) })}
  {:else if origin.from === "default"}
    {t("explain.default", { name: settingInWords(origin.key), source: origin.source })}
  {:else}
    {t("explain.sum", { table: tableOf(origin.file), n: origin.rows.length + origin.untraced })}
  {/if}
{/snippet}

<div data-figure={step.name}>
  <p><b>{inFull(step.value)}</b> {unitOf(step.unit)}</p>
  <p class="soft">{cited(step.equation)}</p>
</div>
<div class="formula">
  <p><code>= {step.formula}</code></p>
  {#each step.lines as { symbol, formula, value, equation }, index (index)}
    <p><code>{symbol} = {formula} = {inFull(value)}</code> <span class="hint">{cited(equation)}</span></p>
  {/each}
</div>

{#if step.inputs.length > 0}
  <Scrolling label={t("explain.inputs")}>
    <table class="wrapping">
      <thead>
        <tr>
          <th scope="col">{t("explain.from")}</th>
          <th scope="col" class="number">{t("explain.value")}</th>
          <th scope="col">{t("explain.symbol")}</th>
        </tr>
      </thead>
      <tbody>
        {#each step.inputs as { symbol, value, unit, origin }, index (index)}
          <tr>
            <td class="source">{@render source(origin)}</td>
            <td class="number">{inFull(value)} {unitOf(unit)}</td>
            <td><code>{symbol}</code></td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Scrolling>
{/if}

{#each step.inputs as { symbol, origin }, index (index)}
  {#if origin.from === "rows" && origin.rows.length > 0}
    {@const largest = Math.max(...origin.rows.map((it) => Math.abs(it.step.value))) || 1}
    <h3>{t("explain.rows", { table: tableOf(origin.file) })} <code>{symbol}</code></h3>
    <ul>
      {#each origin.rows as { row, record, step: term }, index (index)}
        {@const title = rowInWords(origin.file, row, record)}
        {@const followed = { title, step: { ...term, records: step.records }, record: step.records[`${origin.file}:${row}`] }}
        <li>
          <button class="link down" onclick={() => explaining.trail.push(followed)}>{title}</button>
          <svg width="100%" height="8" aria-hidden="true"><rect width="{(100 * Math.abs(term.value)) / largest}%" height="8" rx="2" /></svg>
          <span class="number">{inFull(term.value)} {unitOf(term.unit)}</span>
        </li>
      {/each}
    </ul>
    {#if origin.untraced > 0}<p class="soft">{common("more", { n: origin.untraced })}</p>{/if}
  {/if}
{/each}

<style>
  b {
    color: var(--brand);
    font-size: 1.6rem;
    font-weight: 600;
  }

  .formula {
    display: grid;
    gap: 6px;
    padding: 12px;
    border-radius: 6px;
    background: var(--ground);
  }

  .source {
    min-width: 11rem;
    max-width: none;
  }

  button.link.down {
    color: var(--brand);
    font-weight: 500;
  }

  td code {
    white-space: nowrap;
  }

  ul {
    gap: 2px;
    padding: 0;
  }

  li {
    display: grid;
    grid-template-columns: 3fr 2fr 7.5rem;
    align-items: center;
    gap: 12px;
  }

  svg {
    fill: #8fc4a0;
  }
</style>
