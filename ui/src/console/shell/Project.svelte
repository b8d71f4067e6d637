<!-- @component One of a project's pages, under its heading. -->
<script lang="ts">
  import type { Overview } from "../../bindings/console";
  import { address } from "../address.svelte";
  import { app } from "../app.svelte";
  import Explanation from "../explanation/Explanation.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/shell";
  import type { Page } from "../pages";

  const { id, overview, page }: { id: string; overview: Overview; page: Page } = $props();
</script>

<div>
  <p class="where">
    <b>{overview.name}</b>
    <span title={overview.edition}>{overview.methodology?.toUpperCase() ?? t("project.inventory")}</span>
    {#if !app.mayEdit}<span class="badge plain">{t("read-only")}</span>{/if}
  </p>
  {#if !page.hidden}
    <h1>{t(`page.${page.name}`)}</h1>
    <p class="soft">{t(`lead.${page.name}`)}</p>
  {/if}
</div>
{#await page.page() then { default: Content }}
  <Content project={id} {overview} path={address.path} />
{:catch}
  <p class="notice bad" role="alert">{common("problem.unreachable")}</p>
{/await}
<Explanation project={id} revision={overview.revision} />

<style>
  .where {
    display: flex;
    flex-wrap: wrap;
    gap: 0 10px;
    margin-bottom: 4px;
    color: var(--ink-soft);
    font-size: 0.85rem;
  }

  b {
    color: var(--brand);
  }
</style>
