<script lang="ts">
  import type { Periods } from "../../bindings/console";
  import { get } from "../api";
  import { t } from "../messages/periods";
  import type { PageProps } from "../pages";
  import Refusal from "../parts/Refusal.svelte";
  import { fetched } from "../work.svelte";
  import ClosedPeriod from "./ClosedPeriod.svelte";
  import Closing from "./Closing.svelte";

  const { project, overview }: PageProps = $props();
  const found = fetched(() => get<Periods>(`projects/${project}/periods`, { revision: overview.revision }));
</script>

<Refusal refusal={found.refusal} />
{#if found.value}
  <Closing {project} {overview} years={found.value.open_years} />
  {#each found.value.closed.toReversed() as [closed, now] (closed.closing.last_year)}<ClosedPeriod {project} {closed} {now} />{/each}
  <p>{t("period.fingerprint")}<br /><code>{found.value.fingerprint}</code></p>
{/if}
