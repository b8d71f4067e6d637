<script lang="ts">
  import Equations from "../equations/Equations.svelte";
  import { t } from "../messages/equations";
  import { t as shell } from "../messages/shell";
  import type { PageProps } from "../pages";
  import Tabs from "../parts/Tabs.svelte";
  import Provisional from "../sections/Provisional.svelte";
  import Review from "../uncertainty/Review.svelte";

  const { project, overview, path }: PageProps = $props();
  const current = $derived(path[0] === "equations" ? "equations" : "errors");
  const tabs = $derived((["errors", "equations"] as const).map((name) => ({ name, title: t(`tab.${name}`) })));
</script>

<Tabs label={shell("page.uncertainty")} page="uncertainty" {tabs} {current} />
{#if current === "equations"}
  <Equations {project} revision={overview.revision} />
{:else}
  <Provisional {overview} />
  <Review {project} {overview} />
{/if}
