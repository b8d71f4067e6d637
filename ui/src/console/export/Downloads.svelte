<script lang="ts">
  import type { ProjectDocument } from "../../bindings/console";
  import { download as save } from "../api";
  import { app } from "../app.svelte";
  import Section from "../parts/Section.svelte";
  import { t } from "../words";

  const { project, documents }: { project: string; documents: ProjectDocument[] } = $props();
  let preparing: ProjectDocument | null = $state(null);
  let refusal = $state("");

  async function download(wanted: ProjectDocument): Promise<void> {
    [preparing, refusal] = [wanted, ""];
    try {
      await save(`projects/${project}/documents/${wanted}`);
    } catch (error) {
      refusal = app.explain(error);
    }
    preparing = null;
  }
</script>

<Section id="downloads" title={t("downloads.title")}>
  <ul>
    {#each documents as name (name)}
      <li>
        <button aria-disabled={preparing !== null} onclick={() => preparing ?? download(name)}>
          {t(`document.${name}`)}
        </button>
        <p class="soft">{t(preparing === name ? "downloads.preparing" : `document.${name}.about`)}</p>
      </li>
    {/each}
  </ul>
  {#if refusal}<p class="notice bad" role="alert">{refusal}</p>{/if}
</Section>

<style>
  ul {
    grid-template-columns: repeat(auto-fit, minmax(14rem, 1fr));
    gap: 16px 24px;
    padding: 0;
    list-style: none;
  }

  button {
    margin-bottom: 6px;
  }
</style>
