<!-- A new passcode, typed twice, below whatever entitles the team to set it. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import Notice from "../parts/Notice.svelte";
  import { t } from "../words";

  const { onchoose, children }: { onchoose: (passcode: string) => Promise<unknown>; children?: Snippet } = $props();
  let passcode = $state("");
  let again = $state("");
  let differs = $state(false);
  let isBusy = $state(false);

  async function choose(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    differs = passcode.trim() !== again.trim();
    if (differs) return;
    isBusy = true;
    await onchoose(passcode);
    isBusy = false;
  }
</script>

<form class="stack" onsubmit={choose}>
  {@render children?.()}
  <div class="beside">
    <label>{t("passcode.new")}<input name="new" type="password" autocomplete="off" bind:value={passcode} /></label>
    <label>{t("passcode.again")}<input name="again" type="password" autocomplete="off" bind:value={again} /></label>
  </div>
  <p class="hint">{t("passcode.advice")}</p>
  {#if differs}<Notice tone="danger">{t("passcode.differs")}</Notice>{/if}
  <button class="primary" disabled={isBusy}>{t("passcode.set")}</button>
</form>
