<!-- @component A field for a number with either decimal mark. Its form cannot be sent while it holds anything else. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { HTMLInputAttributes } from "svelte/elements";
  import { decimalMark, formatMeasured } from "../../shared/numbers";
  import { language } from "../language.svelte";
  import { t } from "../messages/common";
  import { typedNumber } from "../typed";

  type Props = Omit<HTMLInputAttributes, "value"> & { value: number | undefined; whole?: boolean };

  let { value = $bindable(), whole = false, ...attributes }: Props = $props();
  let text = $state("");
  let input: HTMLInputElement | undefined = $state();

  function read(typed: string): number | undefined {
    const number = typedNumber(typed, decimalMark(language()));
    return Number.isFinite(number) && (!whole || (Number.isInteger(number) && number >= 0)) ? number : undefined;
  }

  const isWrong = $derived(text.trim() !== "" && read(text) === undefined);
  // What is being typed is left alone, unless the value has been changed from outside.
  $effect(() => {
    if (value !== read(untrack(() => text))) text = value === undefined ? "" : formatMeasured(value, language());
  });
  $effect(() => input?.setCustomValidity(isWrong ? t(whole ? "not-whole" : "not-a-number") : ""));
</script>

<input
  bind:this={input}
  bind:value={() => text, (typed) => ([text, value] = [typed, read(typed)])}
  inputmode="decimal"
  autocomplete="off"
  aria-invalid={isWrong}
  {...attributes}
/>

<style>
  input {
    width: 8rem;
    text-align: right;
  }

  :global(td) > input {
    width: 6rem;
  }

  input[aria-invalid="true"] {
    border-color: var(--danger);
    background: var(--danger-wash);
  }
</style>
