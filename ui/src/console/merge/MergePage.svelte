<script lang="ts">
  import { t } from "../messages/merge";
  import type { PageProps } from "../pages";
  import Section from "../parts/Section.svelte";
  import Tabs from "../parts/Tabs.svelte";
  import Bundles from "./Bundles.svelte";
  import Inbox from "./Inbox.svelte";
  import Laboratory from "./Laboratory.svelte";
  import Quarantine from "./Quarantine.svelte";
  import Rejected from "./Rejected.svelte";
  import SpeciesNames from "./SpeciesNames.svelte";
  import Tables from "./Tables.svelte";

  const NAMES = ["clashes", "species", "laboratory", "records", "bundles", "aside"] as const;

  const { project, overview, path }: PageProps = $props();
  const { revision, open_clashes } = $derived(overview);
  const current = $derived(NAMES.find((name) => name === path[0]) ?? "clashes");
  const tabs = $derived(NAMES.map((name) => ({ name, title: t(`tab.${name}`) + (name === "clashes" && open_clashes ? ` (${open_clashes})` : "") })));
</script>

<Tabs label={t("tabs")} page="merge" {tabs} {current} />
{#if current === "clashes"}
  <Inbox {project} {revision} />
{:else if current === "species"}
  <SpeciesNames {project} {revision} />
{:else if current === "laboratory"}
  <Laboratory {project} {revision} />
{:else if current === "records"}
  <Section id="records" title={t("tab.records")} lead={t("records.lead")}><Tables {project} {revision} /></Section>
{:else if current === "bundles"}
  <Bundles {project} />
{:else}
  <Section id="apart" title={t("apart.title")} lead={t("apart.lead")}><Tables {project} {revision} setApart /></Section>
  <Rejected {project} {revision} />
  <Quarantine {project} {revision} />
{/if}
