<script lang="ts">
  import { t } from "../messages/review";
  import type { PageProps } from "../pages";
  import Tabs from "../parts/Tabs.svelte";
  import Checks from "./Checks.svelte";
  import Work from "./Work.svelte";

  const { project, overview, path }: PageProps = $props();
  const current = $derived(path[0] === "checks" ? "checks" : "work");
  const tabs = $derived((["work", "checks"] as const).map((name) => ({ name, title: t(`tab.${name}`) })));
</script>

<Tabs label={t("tabs")} page="review" {tabs} {current} />
{#if current === "work"}<Work {project} revision={overview.revision} />{:else}<Checks {project} revision={overview.revision} />{/if}
