<!-- Choices as buttons. A long list shows those that are chosen and those that match a search. -->
<script lang="ts">
  import type { FormChoice } from "../../bindings/tablet";
  import Icon from "../parts/Icon.svelte";
  import { t } from "../words";

  interface Props {
    choices: FormChoice[];
    chosen: string[];
    /** Whether the order of choosing is shown. */
    ranks?: boolean;
    onpick: (name: string) => void;
  }
  const { choices, chosen, ranks = false, onpick }: Props = $props();
  const MOST_IN_VIEW = 20;
  const LONG_LABEL = 24;
  let query = $state("");
  const plain = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
  const found = $derived(choices.filter(({ label }) => plain(label).includes(plain(query))));
  const inView = $derived(new Set(found.slice(0, MOST_IN_VIEW)));
  const shown = $derived(choices.filter((choice) => inView.has(choice) || chosen.includes(choice.name)));
  /** Room for a tick beside the longest word, so that choosing breaks none. Several words get a wider button. */
  const leastRem = $derived.by(() => {
    const labels = shown.map(({ label }) => label);
    const longestWord = Math.max(0, ...labels.flatMap((label) => label.split(/\s/).map((word) => word.length)));
    return Math.max(labels.some((label) => label.includes(" ")) ? 7.6 : 0, 2.6 + 0.68 * longestWord);
  });
</script>

<div class="options" class:long={choices.some(({ label }) => label.length > LONG_LABEL)} style:--least="{leastRem}rem">
  {#if choices.length > MOST_IN_VIEW}
    <input aria-label={t("list.find")} placeholder={t("list.find")} bind:value={query} autocomplete="off" />
  {/if}
  {#each shown as { name, label }, index (index)}
    {@const turn = chosen.indexOf(name) + 1}
    <button type="button" value={name} aria-pressed={turn > 0} onclick={() => onpick(name)}>
      {#if turn > 0 && ranks}<b>{turn}.</b>{:else if turn > 0}<Icon name="tick" />{/if}{label}
    </button>
  {/each}
  {#if found.length > MOST_IN_VIEW}<p class="hint">{t("answer.moreChoices", { n: found.length - MOST_IN_VIEW })}</p>{/if}
  {#if choices.length === 0}<p class="hint">{t("answer.noChoices")}</p>{/if}
</div>

<style>
  .options {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, var(--least)), 1fr));
    gap: var(--gap);
  }
  button {
    gap: 4px;
    padding-inline: 6px;
  }
  .long {
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 18rem), 1fr));
  }
  .long button {
    justify-content: start;
    padding-inline: 14px;
    text-align: left;
  }
  input,
  p {
    grid-column: 1 / -1;
  }
</style>
