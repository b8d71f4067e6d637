<script lang="ts">
  import type { DeviceSummary, RecoveryCode } from "../../bindings/console";
  import { send } from "../api";
  import { t } from "../messages/privacy";
  import Outcome from "../parts/Outcome.svelte";
  import Section from "../parts/Section.svelte";
  import { Task } from "../work.svelte";

  const { route, tablets }: { route: string; tablets: DeviceSummary[] } = $props();
  const task = new Task();
  let device = $state<string>();
  let lock = $state("");
  let shown = $state.raw<RecoveryCode>();

  function show(event: SubmitEvent): void {
    event.preventDefault();
    shown = undefined;
    void task.run(async () => (shown = await send("POST", `${route}/recovery-code`, { device, lock: lock || null })));
  }
</script>

<Section id="recovery" title={t("recovery.title")} lead={t(tablets.length > 0 ? "recovery.lead" : "recovery.none")}>
  {#if tablets.length > 0}
    <form class="fields" onsubmit={show} oninput={() => (shown = undefined)}>
      <label>
        {t("recovery.tablet")}
        <select bind:value={device}>
          {#each tablets as tablet (tablet.device)}
            <option value={tablet.device}>{tablet.crew} ({tablet.device.slice(0, 8)})</option>
          {/each}
        </select>
      </label>
      <label>{t("recovery.lock")}<input bind:value={lock} autocomplete="off" /></label>
      <button>{t("recovery.show")}</button>
    </form>
    {#if shown}<p class="notice good"><code>{shown.code}</code> {t("recovery.opens", { lock: shown.lock })}</p>{/if}
    <Outcome {task} />
  {/if}
</Section>

<style>
  code {
    display: block;
    font-size: 1.5rem;
    font-weight: 700;
  }
</style>
