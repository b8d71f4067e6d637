<script lang="ts">
  import type { ProjectLists } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import { commands } from "../commands";
  import Screen from "../parts/Screen.svelte";
  import { t } from "../words";
  import { ENTRIES, LISTS, NOTICES } from "./parts";

  const { project }: { project: ProjectLists } = $props();
  void app.report(commands.project().then((lists) => (app.project = lists)));
</script>

<Screen title={t("home")} subtitle={`${project.crew} · ${project.name}`}>
  {#each NOTICES as Part (Part)}<Part />{/each}
  <nav>
    {#each ENTRIES as Part (Part)}<Part />{/each}
  </nav>
  {#each LISTS as Part (Part)}<Part />{/each}
</Screen>

<style>
  nav {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(8.5rem, 1fr));
    gap: var(--gap);
  }
</style>
