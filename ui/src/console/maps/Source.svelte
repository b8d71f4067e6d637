<!-- @component One uploaded file: what it holds, its flaws, and the questions that it leaves open. -->
<script lang="ts">
  import type { MapContents, MapFileSize } from "../../bindings/console";
  import { formatNumber } from "../../shared/numbers";
  import { app } from "../app.svelte";
  import { language } from "../language.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/maps";
  import FaultList from "../parts/FaultList.svelte";
  import type { Draft } from "./draft.svelte";
  import { kindOf } from "./form";

  const MOST_LISTED = 12;
  const QUESTIONS = ["system", "layer", "swap_axes"];
  const { draft, file, onremove }: { draft: Draft; file: MapFileSize; onremove: () => void } = $props();
  const kind = $derived(kindOf(file.name));
  const isMap = $derived(kind === "raster" || kind === "layer");
  const found = $derived(draft.inspections.get(file.name));
  const flaws = $derived(found?.contents?.holds === "layer" ? found.contents.measures.flaws : []);
  const faults = $derived(found?.refusal?.faults);
  const note = $derived(draft.note(file.name));
  let isOpened = $state(false);
  const isAsking = $derived(isOpened || faults?.listed.some(({ column }) => QUESTIONS.includes(column ?? "")));
  const rounded = (value: number, decimals = 0): string => formatNumber(value, decimals, language());

  function described(contents: MapContents): string {
    if (contents.holds === "raster") {
      const { size, cell_m, system, values } = contents;
      const cells = t("raster", { columns: rounded(size[0]), rows: rounded(size[1]), m: rounded(cell_m, 1) });
      const isClassified = values.length > 0 && values.length <= MOST_LISTED;
      return [cells, system, ...(isClassified ? [t("raster.values", { values: values.join(", ") })] : [])].join(" · ");
    }
    const { features, area_ha, length_m, system } = contents.measures;
    const sizes = [area_ha > 0 && `${rounded(area_ha, 2)} ha`, length_m > 0 && `${rounded(length_m / 1000, 2)} km`];
    return [t("features", { n: features }), ...sizes, system].filter(Boolean).join(" · ");
  }

  function answer(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    const given = new FormData(event.currentTarget);
    draft.answer(file.name, { system: `${given.get("system") ?? ""}`, layer: `${given.get("layer") ?? ""}`, swap_axes: given.has("swap_axes") });
    isOpened = false;
  }
</script>

<div class="stack" role="group" aria-label={file.name}>
  <div class="row">
    <div class="what">
      <b>{file.name}</b>
      <span class="hint">{rounded(Math.ceil(file.bytes / 1000))} kB</span>
      {#if flaws.length > 0}<span class="badge">{t("flaws", { n: flaws.length })}</span>{/if}
      {#if found?.contents}
        <p class="hint">{described(found.contents)}</p>
      {:else if isMap && !found}
        <p class="hint">{common("loading")}</p>
      {/if}
    </div>
    {#if app.mayEdit}
      {#if isMap && !isAsking}<button onclick={() => (isOpened = true)}>{t("reading")}</button>{/if}
      <button onclick={onremove}>{common("remove")}</button>
    {/if}
  </div>
  {#if flaws.length > 0}
    <div class="notice">
      <ul>
        {#each flaws.slice(0, MOST_LISTED) as { text }, at (at)}<li lang="en">{text}.</li>{/each}
        {#if flaws.length > MOST_LISTED}<li>{common("more", { n: flaws.length - MOST_LISTED })}</li>{/if}
      </ul>
    </div>
  {/if}
  {#if faults}
    <div class="notice bad">
      <FaultList faults={{ ...faults, listed: faults.listed.map((it) => ({ ...it, file: null, column: null })) }} />
    </div>
  {:else if found?.refusal}
    <p class="notice bad">{found.refusal.message}</p>
  {/if}
  {#if isAsking && app.mayEdit}
    <form class="row" onsubmit={answer}>
      <label class="field">{t("reading.system")}<input name="system" value={note.system} placeholder="EPSG:…" autocomplete="off" /></label>
      {#if kind === "layer"}
        <label class="field">{t("reading.layer")}<input name="layer" value={note.layer} autocomplete="off" /></label>
        <label class="choice"><input type="checkbox" name="swap_axes" checked={note.swap_axes} />{t("reading.swap")}</label>
      {/if}
      <button class="primary">{common("save")}</button>
    </form>
  {/if}
</div>

<style>
  .what {
    flex: 1 1 16rem;
  }

  .notice :global(li)::first-letter {
    text-transform: uppercase;
  }

  form {
    align-items: end;
  }

  .choice {
    margin-bottom: 7px;
  }
</style>
