<!-- A flat tablet forgets the date, and new visits would take the wrong one. With no network, only satellites can tell. -->
<script lang="ts">
  import Notice from "../parts/Notice.svelte";
  import { locator } from "../way/here.svelte";
  import { moment, t } from "../words";

  /** A clock in the wrong time zone is off by less. */
  const TOLERANCE_MS = 24 * 3600 * 1000;
  const time = $derived(locator.here?.fix.time);
</script>

{#if time?.includes("T") && Math.abs(Date.parse(time) - Date.now()) >= TOLERANCE_MS}
  <Notice tone="caution">{t("way.clock", { receiver: moment(time) })}</Notice>
{/if}
