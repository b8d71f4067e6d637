<!-- Shows a screen only while the team's passcode is given. Locking takes it away, with every name that it held. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { app } from "../app.svelte";
  import Screen from "../parts/Screen.svelte";
  import { t } from "../words";
  import { commands } from "./commands";
  import { lock } from "./lock.svelte";
  import NewPasscode from "./NewPasscode.svelte";
  import Unlock from "./Unlock.svelte";

  const { children }: { children: Snippet } = $props();
  const EVERY_MS = 2000;
  let isKnown = $state(false);

  $effect(() => {
    const read = (): void => void app.report(lock.read().then(() => (isKnown = true)));
    const timer = setInterval(read, EVERY_MS);
    read();
    return () => clearInterval(timer);
  });
</script>

{#if isKnown && lock.now?.state === "unlocked"}
  {@render children()}
{:else}
  <Screen title={t("survey")}>
    {#if isKnown && lock.now?.state === "locked"}
      <Unlock number={lock.now.number} isRecoverable={lock.now.is_recoverable} />
    {:else if isKnown}
      <section class="card stack">
        <h2>{t("passcode.choose")}</h2>
        <p>{t("passcode.why")}</p>
        <NewPasscode onchoose={(passcode) => lock.turn(() => commands.setPasscode(passcode))} />
      </section>
    {/if}
  </Screen>
{/if}
