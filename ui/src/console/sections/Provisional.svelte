<!-- @component Why the figures are provisional, if they are, with the way to each cure. -->
<script lang="ts">
  import type { Overview } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { t } from "../messages/results";
  import { isProvisional } from "../words";

  const { overview }: { overview: Overview } = $props();
  const { open_clashes, unreviewed } = $derived(overview);
</script>

{#if isProvisional(overview)}
  <p class="notice row">
    <b>{t("provisional.title")}</b>
    {#if open_clashes > 0}<a href={addressOf("merge")}>{t("provisional.clashes", { n: open_clashes })}</a>{/if}
    {#if unreviewed > 0}<a href={addressOf("review")}>{t("provisional.unreviewed", { n: unreviewed })}</a>{/if}
  </p>
{/if}

<style>
  a {
    color: inherit;
  }
</style>
