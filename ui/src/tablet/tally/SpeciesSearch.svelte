<script lang="ts">
  import { onDestroy } from "svelte";
  import type { SpeciesFound } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import { commands } from "../commands";
  import { keptText } from "../parts/kept.svelte";
  import Sheet from "../parts/Sheet.svelte";
  import { t } from "../words";

  const { onchoose, onclose }: { onchoose: (species: string) => void; onclose: () => void } = $props();
  const query = keptText("species search");
  onDestroy(() => (query.text = ""));
  let found = $state.raw<SpeciesFound[]>([]);
  const typed = $derived(query.text.trim());

  $effect(() => void app.report(commands.findSpecies(typed).then((matches) => (found = matches))));

  function choose(species: string): void {
    onchoose(species);
    onclose();
  }

  /** Enter takes the best match for all that was typed, which the list may not show yet. */
  function chooseBest(event: SubmitEvent): void {
    event.preventDefault();
    void app.report(commands.findSpecies(typed).then(([best]) => choose(typed && best ? best.species : typed)));
  }
</script>

<Sheet title={t("field.species")} {onclose}>
  <form onsubmit={chooseBest}>
    <label>
      {t("species.search")}
      <input name="species" data-first bind:value={query.text} autocomplete="off" autocapitalize="off" spellcheck="false" />
    </label>
  </form>
  <div class="stack found">
    {#each found as { species, local_names } (species)}
      <button onclick={() => choose(species)}>{species}<span class="hint">{local_names}</span></button>
    {/each}
    {#if typed !== "" && !found.some(({ species }) => species === typed)}
      <button class="unlisted" onclick={() => choose(typed)}>{t("species.unlisted", { name: typed })}</button>
    {/if}
    <button class="unlisted" onclick={() => choose("")}>{t("species.none")}</button>
  </div>
</Sheet>

<style>
  .found {
    gap: var(--gap);
  }
  button {
    flex-wrap: wrap;
    row-gap: 0;
    justify-content: space-between;
    text-align: left;
    overflow-wrap: anywhere;
  }
  .unlisted {
    border-style: dashed;
  }
</style>
