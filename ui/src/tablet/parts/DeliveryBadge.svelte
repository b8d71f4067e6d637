<!-- Tells at a glance whether anything is only on this tablet, by colour, icon and words alike. -->
<script lang="ts">
  import type { DeviceStatus } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import { commands } from "../commands";
  import { moment, t } from "../words";
  import Choice from "./Choice.svelte";
  import Icon from "./Icon.svelte";
  import NoLink from "./NoLink.svelte";
  import Notice from "./Notice.svelte";
  import Sheet from "./Sheet.svelte";

  const { delivery }: { delivery: DeviceStatus } = $props();
  const CLASHES_SHOWN = 10;
  let isOpen = $state(false);
  const waiting = $derived.by(() => {
    if (delivery.only_here > 0) return t("delivery.waiting", { n: delivery.only_here });
    if (delivery.handed_on > 0) return t("delivery.underWay", { n: delivery.handed_on });
    return delivery.photos_waiting > 0 ? t("delivery.photosWaiting", { n: delivery.photos_waiting }) : undefined;
  });
  /** These do not mend when a network is found, so a crew that only waited would wait for ever. */
  const isStuck = $derived(["revoked", "unknown_device", "refused", "device"].includes(delivery.problem?.kind ?? ""));
  const needsAttention = $derived(
    isStuck ||
      delivery.clashes.length > 0 ||
      delivery.clock_ahead_days !== null ||
      Boolean(delivery.backup?.problem ?? delivery.carrying_problem),
  );
</script>

<button id="delivery" class:waiting={waiting || needsAttention} class:flagged={needsAttention} onclick={() => (isOpen = true)}>
  <Icon name={needsAttention ? "flag" : waiting ? "tablet" : "central"} />
  {waiting ?? t("delivery.done")}
</button>

{#if isOpen}
  <Sheet title={t("delivery")} onclose={() => (isOpen = false)}>
    <dl class="card facts">
      <div>
        <dt>{t("delivery.onlyHere")}</dt>
        <dd>{t("delivery.changes", { n: delivery.only_here })}</dd>
      </div>
      <div>
        <dt>{t("delivery.handedOn")}</dt>
        <dd>{t("delivery.changes", { n: delivery.handed_on })}</dd>
      </div>
      <div>
        <dt>{t("delivery.atCentral")}</dt>
        <dd>{t("delivery.changes", { n: delivery.confirmed })}</dd>
      </div>
      <div>
        <dt>{t("delivery.last")}</dt>
        <dd>{delivery.last_sync ? moment(delivery.last_sync) : t("delivery.never")}</dd>
      </div>
    </dl>
    {#if delivery.problem?.kind === "unreachable"}
      <Notice tone="caution">{t("delivery.unreachable")}</Notice>
    {:else if delivery.problem?.kind === "revoked"}
      <Notice tone="caution">{t("delivery.revoked")}</Notice>
    {:else if delivery.problem}
      <Notice tone="caution">{t("delivery.trouble", { cause: delivery.problem.message })}</Notice>
    {/if}
    {#if delivery.photos_waiting > 0}
      <Notice tone="caution">{t("delivery.photosWaiting", { n: delivery.photos_waiting })}</Notice>
    {/if}
    {#if delivery.maps_waiting.length > 0}
      <Notice tone="caution">{t("delivery.mapsWaiting", { names: delivery.maps_waiting.join(", ") })}</Notice>
    {/if}
    {#if delivery.carrying > 0}
      <Notice tone="caution">{t("delivery.carrying")}</Notice>
    {/if}
    {#if delivery.carrying_problem}
      <Notice tone="caution">{t("delivery.notCarried", { cause: delivery.carrying_problem })}</Notice>
    {/if}
    {#if delivery.forked}<Notice tone="caution">{t("delivery.forked")}</Notice>{/if}
    {#if delivery.clock_ahead_days !== null}
      <Notice tone="caution">{t("delivery.clock", { n: Math.abs(delivery.clock_ahead_days) })}</Notice>
    {/if}
    {#if delivery.backup?.problem}
      <Notice tone="caution">{t("backup.failed", { cause: delivery.backup.problem })}</Notice>
    {/if}
    {#if delivery.clashes.length > 0}
      <Notice tone="caution">{t("delivery.clashes", { n: delivery.clashes.length })}</Notice>
      <ul>
        {#each delivery.clashes.slice(0, CLASHES_SHOWN) as clash, index (index)}
          <li>{clash.label}: {t(`clash.${clash.cause}`)}</li>
        {/each}
      </ul>
    {/if}
    <p class="hint">{t("delivery.note")}</p>
    <button class="primary" onclick={() => app.attempt(commands.syncNow)}>{t("delivery.now")}</button>
    <Choice
      label={t("delivery.files")}
      options={["send", "hold"] as const}
      value={delivery.metered ? "hold" : "send"}
      word={(option) => t(`delivery.${option}`)}
      onchoose={(option) => app.attempt(() => commands.setMetered(option === "hold"))}
    />
    <NoLink {delivery} />
  </Sheet>
{/if}

<style>
  ul {
    margin: 0;
    overflow-wrap: anywhere;
  }
  #delivery {
    max-width: 42%;
    gap: 4px;
    padding-inline: 8px;
    border: 0;
    border-radius: 0;
    background: var(--brand-wash);
    color: var(--brand);
    font-size: 0.8rem;
    text-align: left;
  }
  #delivery.waiting {
    background: var(--caution-wash);
    color: var(--caution);
  }
</style>
