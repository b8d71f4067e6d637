<script lang="ts">
  import type { ReceiverChoice, Receivers, Reception } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import { commands } from "../commands";
  import Choice from "../parts/Choice.svelte";
  import LanguageChoice from "../parts/LanguageChoice.svelte";
  import ReceptionCard from "../parts/ReceptionCard.svelte";
  import Screen from "../parts/Screen.svelte";
  import CaliperChoice from "../way/CaliperChoice.svelte";
  import { t } from "../words";

  const BAUDS = [4800, 9600, 19200, 38400, 57600, 115200];
  let receivers = $state.raw<Receivers>();
  let reception = $state.raw<Reception>();
  let choice = $state<ReceiverChoice>({ type: "none" });

  /** Nothing is drawn until all is read, so that no button moves under a finger. */
  async function read(): Promise<void> {
    reception = await commands.reception();
    receivers = await commands.receivers();
    choice = structuredClone(receivers.chosen);
  }
  void app.report(read());

  function offer(type: ReceiverChoice["type"]): void {
    const offered = [receivers?.chosen, ...(receivers?.offered ?? [])].find((receiver) => receiver?.type === type);
    if (offered) choice = structuredClone(offered);
  }

  function use(event: SubmitEvent): void {
    event.preventDefault();
    void app.attempt(() => commands.chooseReceiver($state.snapshot(choice)).then(read));
  }
</script>

<Screen title={t("settings")}>
  {#if receivers}
    <form class="card stack" onsubmit={use}>
      <Choice
        label={t("receiver")}
        options={receivers.offered.map((receiver) => receiver.type)}
        value={choice.type}
        word={(type) => t(`receiver.${type}`)}
        onchoose={offer}
      />
      {#if choice.type === "serial"}
        {@const serial = choice}
        <label>
          {t("field.port")}
          <input name="port" bind:value={choice.port} list="ports" autocomplete="off" spellcheck="false" />
        </label>
        <datalist id="ports">
          {#each receivers.serial_ports as port (port)}<option>{port}</option>{/each}
        </datalist>
        <Choice label={t("field.baud")} options={BAUDS} value={serial.baud} onchoose={(to) => (serial.baud = to)} />
      {:else if choice.type === "tcp" || choice.type === "gpsd"}
        <label>
          {t("field.address")}
          <input
            name="address"
            bind:value={choice.address}
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
          />
        </label>
      {/if}
      {#if JSON.stringify(choice) === JSON.stringify(receivers.chosen)}
        <ReceptionCard bind:reception />
      {:else}
        <button class="primary">{t("receiver.use")}</button>
      {/if}
    </form>
    <CaliperChoice />
    <LanguageChoice />
    <section class="card stack">
      <p class="hint">{t("join.againNote")}</p>
      <button onclick={() => app.go({ screen: "join" })}>{t("join.again")}</button>
    </section>
  {/if}
</Screen>
