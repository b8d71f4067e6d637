<!-- Why the crew's position is not known, while it is not. -->
<script lang="ts">
  import { app } from "../app.svelte";
  import Notice from "../parts/Notice.svelte";
  import { t } from "../words";
  import { locator } from "./here.svelte";

  const state = $derived(locator.lack?.state);
</script>

{#if state === "off"}
  <button onclick={() => app.go({ screen: "settings" })}>{t("way.chooseReceiver")}</button>
{:else if state === "unreachable"}
  <Notice tone="caution">{t("way.unreachable")}</Notice>
{:else if state && state !== "fixed"}
  <Notice tone="caution">{t(`reception.${state}`)}</Notice>
{/if}
