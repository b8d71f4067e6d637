<script lang="ts">
  import Icon from "../parts/Icon.svelte";
  import Notice from "../parts/Notice.svelte";
  import { t } from "../words";
  import { commands } from "./commands";
  import { lock } from "./lock.svelte";
  import NewPasscode from "./NewPasscode.svelte";

  const { number, isRecoverable }: { number: string; isRecoverable: boolean } = $props();
  let passcode = $state("");
  let code = $state("");
  let isForgotten = $state(false);
  let isBusy = $state(false);

  async function unlock(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    isBusy = true;
    await lock.turn(() => commands.unlock(passcode));
    [passcode, isBusy] = ["", false];
  }
</script>

{#if isForgotten}
  <section class="card stack">
    <h2>{t("passcode.forgotten")}</h2>
    <p>{t("recovery.how")}</p>
    <dl class="facts">
      <div>
        <dt>{t("recovery.number")}</dt>
        <dd id="lock-number">{number}</dd>
      </div>
    </dl>
    {#if !isRecoverable}<Notice tone="caution">{t("recovery.unsent")}</Notice>{/if}
    <NewPasscode onchoose={(chosen) => lock.turn(() => commands.recover(code, chosen))}>
      <label>
        {t("recovery.code")}
        <input name="recovery" bind:value={code} autocomplete="off" autocapitalize="characters" spellcheck="false" />
      </label>
    </NewPasscode>
  </section>
  <button onclick={() => (isForgotten = false)}>{t("cancel")}</button>
{:else}
  <form class="card stack" onsubmit={unlock}>
    <h2>{t("passcode.locked")}</h2>
    <label>
      {t("passcode")}
      <input name="passcode" type="password" autocomplete="off" bind:value={passcode} {@attach (input) => input.focus()} />
    </label>
    <button class="primary" disabled={isBusy}><Icon name="lock" />{t("passcode.unlock")}</button>
    <p class="hint">{t("passcode.stillSyncs")}</p>
  </form>
  <button onclick={() => (isForgotten = true)}>{t("passcode.forgotten")}</button>
{/if}

<style>
  dd {
    font-size: 1.6rem;
    letter-spacing: 0.1em;
  }
</style>
