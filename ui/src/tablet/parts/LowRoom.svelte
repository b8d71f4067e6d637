<!-- Warns of a disk that is filling, while there is still room for the day's photos. -->
<script lang="ts">
  import { app } from "../app.svelte";
  import { measuring } from "../measuring";
  import { t } from "../words";
  import Notice from "./Notice.svelte";

  /** Some fifty photos. */
  const LOW_MB = 200;
  let free = $state<number | null>(null);

  $effect(() => {
    void app.syncs;
    void app.report(measuring.freeMb().then((mb) => (free = mb)));
  });
</script>

{#if free !== null && free < LOW_MB}<Notice tone="caution">{t("room.low", { mb: free })}</Notice>{/if}
