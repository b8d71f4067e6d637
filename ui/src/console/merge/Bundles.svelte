<!-- @component Files to and from crews that have no link. -->
<script lang="ts">
  import type { BundleTaken } from "../../bindings/console";
  import { download, refused, upload } from "../api";
  import { app } from "../app.svelte";
  import { t } from "../messages/merge";
  import FileButton from "../parts/FileButton.svelte";
  import Icon from "../parts/Icon.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Section from "../parts/Section.svelte";
  import { Task } from "../work.svelte";

  const { project }: { project: string } = $props();
  const [taking, giving] = [new Task(), new Task()];
  /** What came of each file, or why it was refused. */
  let outcomes: { file: string; taken: BundleTaken | string }[] = $state([]);

  async function take(files: File[]): Promise<void> {
    outcomes = [];
    for (const file of files) {
      const taken = await upload<BundleTaken>(`projects/${project}/bundles`, file).catch((error) => refused(error).message);
      outcomes.push({ file: file.name, taken });
    }
  }
</script>

{#if app.mayEdit}
  <Section id="bundles" title={t("bundles.title")} lead={t("bundles.lead")}>
    <p><FileButton label={t("bundles.choose")} multiple onchoose={(files) => taking.run(() => take(files))} /></p>
    <Outcome task={taking} />
    {#each outcomes as { file, taken }, index (index)}
      {#if typeof taken === "string"}
        <p class="notice bad" role="alert"><b>{file}</b>: {taken}</p>
      {:else}
        {@const { committed, quarantined, photos, problems } = taken}
        <div class="notice" class:good={committed.length > 0 && quarantined.length + problems.length === 0} role="status">
          <p><b>{file}</b></p>
          {#each committed as [crew, n], at (at)}<p>{t("bundles.committed", { crew, n })}</p>{/each}
          {#each quarantined as [crew, n], at (at)}<p>{t("bundles.quarantined", { crew, n })}</p>{/each}
          {#if committed.length + quarantined.length === 0}<p>{t("bundles.empty")}</p>{/if}
          {#if photos > 0}<p>{t("bundles.photos", { n: photos })}</p>{/if}
          {#each problems as problem (problem)}<p lang="en">{problem}</p>{/each}
        </div>
      {/if}
    {/each}
  </Section>
{/if}
<Section id="return" title={t("return.title")} lead={t("return.lead")}>
  {#if app.shown?.devices.length}
    <p><button onclick={() => giving.run(() => download(`projects/${project}/bundles`))}><Icon name="export" />{t("return.download")}</button></p>
    <Outcome task={giving} />
  {:else}
    <p>{t("return.none")}</p>
  {/if}
</Section>
