<script lang="ts">
  import type { SampleQuota } from "../../bindings/tablet";
  import Icon from "../parts/Icon.svelte";
  import Notice from "../parts/Notice.svelte";
  import { t } from "../words";

  const { quotas }: { quotas: SampleQuota[] } = $props();
  const AT_FIRST = 4;
  const isMet = ({ interviewed, wanted }: SampleQuota): boolean => interviewed >= wanted;
  const ordered = $derived([...quotas.filter((quota) => !isMet(quota)), ...quotas.filter(isMet)]);
  let showsAll = $state(false);
</script>

{#if quotas.length > 0}
  <section id="quotas" class="card stack">
    <h2>{t("quota.title")}</h2>
    {#each showsAll ? ordered : ordered.slice(0, AT_FIRST) as quota, index (index)}
      {@const { interviewed, wanted, failed, supervised, due, reserves } = quota}
      {@const name = [quota.quota, quota.campaign, quota.checks_campaign && t("survey.reinterview")].filter(Boolean).join(" · ")}
      <div class="quota">
        <span>{name}</span>
        <strong>{#if isMet(quota)}<Icon name="tick" />{/if}{t("quota.count", { done: interviewed, wanted })}</strong>
        <progress aria-label={name} value={interviewed} max={wanted}></progress>
        <span class="hint">{t("quota.detail", { failed, supervised, reserves: reserves.length })}</span>
      </div>
      {#if interviewed + due.length < wanted}<Notice tone="caution">{t("quota.short")}</Notice>{/if}
    {/each}
    {#if !showsAll && quotas.length > AT_FIRST}
      <button onclick={() => (showsAll = true)}>{t("list.more", { n: quotas.length - AT_FIRST })}</button>
    {/if}
  </section>
{/if}

<style>
  .quota {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 4px var(--gap);
    font-weight: 600;
  }
  strong {
    display: flex;
    gap: 4px;
    align-items: center;
  }
  progress,
  .hint {
    grid-column: 1 / -1;
  }
  progress {
    width: 100%;
    height: 14px;
    overflow: hidden;
    border: 2px solid var(--brand);
    border-radius: 7px;
    appearance: none;
  }
  progress::-webkit-progress-bar {
    background: var(--paper);
  }
  progress::-webkit-progress-value {
    background: var(--brand);
  }
</style>
