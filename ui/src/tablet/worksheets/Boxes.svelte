<!-- A record's fields. They are buttons and not inputs, so that the system's keyboard stays away. -->
<script lang="ts">
  import type { Column, Worksheet } from "../../bindings/tablet";
  import Choice from "../parts/Choice.svelte";
  import { fieldName, t } from "../words";
  import type { Filling } from "./filling.svelte";
  import { choiceName, columnLabel, isLaboratorys } from "./names";

  const { filling, sheet, typed }: { filling: Filling; sheet: Worksheet; typed: Record<string, string> } = $props();
  const columns = $derived(sheet.job.kind.columns);
  const inField = $derived(columns.filter((column) => !isLaboratorys(column) && column.name !== "note"));
  const later = $derived(columns.filter(isLaboratorys));
  const note = $derived(columns.filter(({ name }) => name === "note"));

  function optionsOf({ name, holds }: Column): string[] | undefined {
    return holds.type === "choice" ? holds.choices : sheet.listed[name];
  }
</script>

{#snippet box(column: Column)}
  {@const { name, holds } = column}
  {@const [text, options, isActive] = [typed[name] ?? "", optionsOf(column), name === filling.draft?.field]}
  {#if options}
    <div class="wide" data-field={name}>
      <Choice
        label={fieldName(name)}
        {options}
        value={text}
        word={holds.type === "choice" ? choiceName : String}
        onchoose={(choice) => filling.set(name, choice === text && !column.required ? "" : choice)}
      />
    </div>
  {:else}
    {@const isNumber = holds.type === "number"}
    <button
      class="box"
      class:isNumber
      class:isDate={holds.type === "date"}
      class:wide={name === "note"}
      data-field={name}
      data-caliper={isActive && /(dbh|diameter)_cm$/.test(name) ? "" : undefined}
      aria-current={isActive}
      onclick={() => (isNumber ? filling.enter(name) : filling.write(name))}
      {@attach (button) => void (isActive && button.scrollIntoView({ block: "nearest" }))}
    >
      <span class="name">{columnLabel(column)}</span>
      <output class="clipped" class:selected={isActive && filling.isSelected && text !== ""}>{text}</output>
    </button>
  {/if}
{/snippet}

<div class="boxes">
  {#each [...inField.filter((it) => !optionsOf(it)), ...inField.filter(optionsOf), ...note] as column (column.name)}
    {@render box(column)}
  {/each}
  {#if later.length > 0}<p class="wide hint">{t("worksheet.laboratory")}</p>{/if}
  {#each later as column (column.name)}{@render box(column)}{/each}
</div>

<style>
  .boxes {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(8.4rem, 31%), 1fr));
    gap: var(--gap);
    align-content: start;
  }
  .wide {
    grid-column: 1 / -1;
    font-size: 0.88rem;
  }
  .wide :global(button) {
    padding-inline: 6px;
  }
  .box {
    flex-direction: column;
    gap: 0;
    justify-content: space-between;
    padding: 3px 4px;
    overflow: hidden;
  }
  .box[aria-current="true"] {
    border-color: var(--focus);
    outline: 0;
    box-shadow: inset 0 0 0 3px var(--focus);
  }
  .name {
    color: var(--ink-soft);
    font-size: 0.74rem;
    overflow-wrap: anywhere;
  }
  output {
    max-width: 100%;
    height: 1.8rem;
    padding-inline: 3px;
    font-size: 0.95rem;
    line-height: 1.8rem;
  }
  .isNumber output {
    font-size: 1.5rem;
    font-weight: 700;
  }
  .isDate output {
    padding-inline: 0;
    font-size: 0.78rem;
  }
  .selected {
    border-radius: 4px;
    background: var(--focus);
    color: var(--paper);
  }
</style>
