<!-- @component The background maps that tablets get. -->
<script lang="ts">
  import type { TileFile } from "../../bindings/console";
  import { send, upload } from "../api";
  import { app } from "../app.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/setup";
  import Confirm from "../parts/Confirm.svelte";
  import FileButton from "../parts/FileButton.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Section from "../parts/Section.svelte";
  import { rounded } from "../words";
  import { Task } from "../work.svelte";

  const { project, tiles }: { project: string; tiles: TileFile[] } = $props();
  const task = new Task();
  let removing: string | null = $state(null);

  async function store(file: File): Promise<string> {
    await upload(`projects/${project}/tiles`, file);
    return t("tiles.stored");
  }
</script>

<Section id="tiles" title={t("tab.tiles")} lead={t("tiles.lead")}>
  {#each tiles as { name, bytes } (name)}
    <div class="row apart">
      <p><b>{name}</b> <span class="soft">{rounded(bytes / 1e6, 1)} MB</span></p>
      {#if app.mayEdit}<button aria-label="{common('remove')}: {name}" onclick={() => (removing = name)}>{common("remove")}</button>{/if}
    </div>
  {:else}
    <p>{t("tiles.none")}</p>
  {/each}
  <Outcome {task} />
  {#if app.mayEdit}
    <p><FileButton label={t("tiles.upload")} accept=".mbtiles,.pmtiles" onchoose={([file]) => task.run(() => store(file))} /></p>
    <p class="hint">{t("tiles.how")}</p>
  {/if}
</Section>
{#if removing}
  {@const route = `projects/${project}/tiles?${new URLSearchParams({ name: removing })}`}
  <Confirm title={removing} consequence={t("tiles.removing")} action={common("remove")} work={() => send("DELETE", route)} onclose={() => (removing = null)} />
{/if}
