<!-- @component Why central said no, if it did. -->
<script lang="ts">
  import type { Refused } from "../api";
  import { t } from "../messages/common";
  import FaultList from "./FaultList.svelte";

  const { refusal }: { refusal: Refused | null } = $props();
</script>

{#if refusal?.faults}
  <div class="notice bad stack" role="alert">
    <b>{t("nothing-changed")}</b>
    <FaultList faults={refusal.faults} />
  </div>
{:else if refusal}
  <p class="notice bad" role="alert">{refusal.message}</p>
{/if}
