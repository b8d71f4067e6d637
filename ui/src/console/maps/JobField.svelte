<!-- @component The input for one key of a job. An empty one leaves the key out. -->
<script lang="ts">
  import NumberInput from "../parts/NumberInput.svelte";
  import { type Entry, type Field, kindOf } from "./form";
  import { choiceInWords } from "./words";

  interface Props {
    field: Field;
    entry: Entry;
    /** The uploaded files. */
    names: string[];
    /** Those of the entry's layer, once it has been read. */
    properties?: string[];
    /** Where no visible label is round it. */
    label?: string;
    onset: (value: Entry[string]) => void;
  }

  const { field, entry, names, properties, label, onset }: Props = $props();
  const value = $derived(entry[field.key]);
  const text = $derived(`${value ?? ""}`);
  const options = $derived.by(() => {
    if (field.asks === "choice") return field.choices;
    if (field.asks !== "file") return field.asks === "property" ? properties : undefined;
    const kinds = Array.isArray(field.kinds) ? field.kinds : field.kinds(entry);
    return names.filter((name) => kinds.some((kind) => kind === kindOf(name)));
  });
  const setText = (typed: string): void => onset(typed || undefined);
</script>

{#if options}
  <select aria-label={label} bind:value={() => text, setText}>
    <option value="">{field.usual === undefined ? "" : `(${field.usual})`}</option>
    {#each text === "" || options.includes(text) ? options : [text, ...options] as option (option)}
      <option value={option}>{field.asks === "choice" ? choiceInWords(option) : option}</option>
    {/each}
  </select>
{:else if field.asks === "flag"}
  <input type="checkbox" aria-label={label} bind:checked={() => value === true, (isOn) => onset(isOn || undefined)} />
{:else if field.asks === "number" || field.asks === "whole"}
  <NumberInput
    aria-label={label}
    whole={field.asks === "whole"}
    placeholder={field.usual?.toString()}
    bind:value={() => (typeof value === "number" ? value : undefined), onset}
  />
{:else}
  <input aria-label={label} placeholder={field.usual?.toString()} autocomplete="off" bind:value={() => text, setText} />
{/if}

<style>
  :global(td) > select {
    width: 100%;
    min-width: 9rem;
    max-width: 16rem;
  }

  :global(td) > input:not([type]) {
    width: 9rem;
    max-width: none;
  }
</style>
