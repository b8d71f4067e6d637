<!-- @component The maps that have been uploaded, and the way to add more. -->
<script lang="ts">
  import type { MapFileSize, MapWork } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { get, send, upload } from "../api";
  import { app } from "../app.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/maps";
  import Confirm from "../parts/Confirm.svelte";
  import FileButton from "../parts/FileButton.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Section from "../parts/Section.svelte";
  import { Task } from "../work.svelte";
  import type { Draft } from "./draft.svelte";
  import Source from "./Source.svelte";

  const { draft, files, onchange }: { draft: Draft; files: MapFileSize[]; onchange: () => void } = $props();
  const task = new Task();
  let removing: string | null = $state(null);

  /** A Shapefile is read with the other files of its stem. */
  function forget(name: string): void {
    const stem = (file: string): string => file.toLowerCase().replace(/\.[^.]*$/, "");
    for (const known of [...draft.inspections.keys()]) if (stem(known) === stem(name)) draft.inspections.delete(known);
  }

  async function add(chosen: File[]): Promise<string> {
    await draft.save();
    const failures: unknown[] = [];
    for (const file of chosen) {
      await upload(`${draft.route}/source`, file).catch((error) => failures.push(error));
      forget(file.name);
    }
    if (chosen.some(({ name }) => /\.toml$/i.test(name))) {
      draft.replace((await get<MapWork>(draft.route)).job);
      draft.inspections.clear();
    }
    onchange();
    if (failures.length === 0) return t("files.added", { n: chosen.length });
    if (failures.length === chosen.length) throw failures[0];
    throw new Error(`${t("files.added", { n: chosen.length - failures.length })} ${failures.map((it) => app.explain(it)).join(" ")}`);
  }

  async function remove(name: string): Promise<void> {
    await send("DELETE", `${draft.route}/source?${new URLSearchParams({ name })}`);
    forget(name);
    onchange();
  }
</script>

<Section id="map-files" title={t("files.title")} lead={t("files.lead")}>
  {#if app.mayEdit}
    <div class="row">
      <FileButton label={t("files.add")} multiple onchoose={(chosen) => task.run(() => add(chosen))} />
      {#if files.length > 0}<a href={addressOf("maps", "job")}>{t("files.next")}</a>{/if}
    </div>
    <Outcome {task} />
  {/if}
  {#if files.length === 0}
    <p class="soft">{t("files.none")}</p>
  {:else}
    <ul class="ruled">
      {#each files as file (file.name)}
        <li><Source {draft} {file} onremove={() => (removing = file.name)} /></li>
      {/each}
    </ul>
  {/if}
</Section>
{#if removing !== null}
  {@const name = removing}
  <Confirm title={name} consequence={t("files.removing")} action={common("remove")} work={() => remove(name)} onclose={() => (removing = null)} />
{/if}
