<!-- A paused interview is not yet a record, so the badge does not count it. Only codes are read, with no passcode. -->
<script lang="ts">
  import { app } from "../app.svelte";
  import Notice from "../parts/Notice.svelte";
  import { t } from "../words";
  import { commands } from "./commands";

  let paused = $state(0);

  $effect(() => {
    void app.syncs;
    void app.report(commands.interviews().then((all) => (paused = all.filter(({ is_open }) => is_open).length)));
  });
</script>

{#if paused > 0}<Notice tone="caution">{t("survey.pausedHere", { n: paused })}</Notice>{/if}
