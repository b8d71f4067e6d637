<script lang="ts">
  import { app } from "../app.svelte";
  import { t } from "../messages/people";
  import { t as shell } from "../messages/shell";
  import type { PageProps } from "../pages";
  import Tabs from "../parts/Tabs.svelte";
  import Log from "./Log.svelte";
  import Members from "./Members.svelte";
  import Users from "./Users.svelte";

  const TABS = ["members", "log", "central"] as const;
  const { project, path }: PageProps = $props();
  const tabs = $derived(TABS.filter((name) => name !== "central" || app.administersCentral).map((name) => ({ name, title: t(`tab.${name}`) })));
  const tab = $derived(tabs.find(({ name }) => name === path[0])?.name ?? "members");
  /** Counts changes to users, which the log is to show at once. */
  let changes = $state(0);
</script>

<Tabs label={shell("page.people")} page="people" {tabs} current={tab} />
{#if tab === "members"}
  <Members {project} />
{:else if tab === "log"}
  <Log route="projects/{project}/log" title={t("log.project")} />
{:else}
  <Users onchange={() => (changes += 1)} />
  {#key changes}<Log route="log" title={t("log.central")} />{/key}
{/if}
