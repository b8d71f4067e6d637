<!-- Takes the position of a visit, or of any other record that has one. -->
<script lang="ts">
  import { onMount } from "svelte";
  import type { Placing, PositionDoubt, Reception } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import { commands } from "../commands";
  import { keep, recall } from "../memo";
  import Icon from "../parts/Icon.svelte";
  import ReceptionCard from "../parts/ReceptionCard.svelte";
  import Screen from "../parts/Screen.svelte";
  import { way } from "../way/commands";
  import Doubts from "../way/Doubts.svelte";
  import { describePosition, t } from "../words";

  const { id }: { id: string } = $props();
  const memo = $derived(`position/${id}`);
  let placing = $state.raw<Placing>();
  let reception = $state.raw<Reception>();
  let typed = $state<{ latitude: string; longitude: string }>();
  let doubts = $state.raw<PositionDoubt[]>([]);
  /** What is odd about the typed position, for as long as it stays as it was typed. */
  let queried = $state.raw<{ text: string; doubts: PositionDoubt[] }>();
  const typedText = $derived(JSON.stringify(typed));
  const typedDoubts = $derived(queried?.text === typedText ? queried.doubts : []);
  /** It changes with each metre or so, and not with each fix. */
  const spot = $derived.by(() => {
    if (reception?.state !== "fixed") return undefined;
    const { latitude, longitude, accuracy_m } = reception.average.mean;
    return [latitude.toFixed(5), longitude.toFixed(5), accuracy_m?.toFixed(0)].join();
  });

  async function load(): Promise<void> {
    await commands.restartAverage();
    reception = await commands.reception();
    typed = await recall(memo, { latitude: "", longitude: "" });
    placing = await way.placing(id);
  }

  onMount(() => void app.report(load()));

  $effect(() => {
    if (typed) void app.report(keep(memo, $state.snapshot(typed)));
  });

  $effect(() => {
    void spot;
    void app.report(way.positionDoubts(id, null).then((now) => (doubts = now)));
  });

  async function store(position: () => Promise<null>): Promise<void> {
    if (await app.attempt(() => position().then(() => keep(memo, null)))) app.back();
  }

  /** A doubt that has only just arisen is shown first, and the next tap stores the position. */
  async function storeAveraged(): Promise<void> {
    const shown = doubts.map(({ doubt }) => doubt);
    if (!(await app.attempt(async () => (doubts = await way.positionDoubts(id, null))))) return;
    if (doubts.every(({ doubt }) => shown.includes(doubt))) await store(() => commands.takePosition(id));
  }

  async function storeTyped(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const [latitude, longitude, text] = [typed?.latitude ?? "", typed?.longitude ?? "", typedText];
    if (typedDoubts.length === 0) {
      const ask = async () => (queried = { text, doubts: await way.positionDoubts(id, [latitude, longitude]) });
      if (!(await app.attempt(ask)) || queried?.doubts.length) return;
    }
    await store(() => commands.typePosition(id, latitude, longitude));
  }
</script>

<Screen title={t("position")} subtitle={placing?.name}>
  {#if placing && typed}
    {#if placing.position}
      <p class="card">{t("position.stored", { position: describePosition(placing.position) })}</p>
    {/if}
    <section class="card stack">
      <h2>{t("position.fromReceiver")}</h2>
      <ReceptionCard bind:reception />
      <Doubts {doubts} />
      <div class="beside">
        <button class="primary" disabled={reception?.state !== "fixed"} onclick={storeAveraged}>
          <Icon name="position" />{t(doubts.length > 0 ? "doubt.useAnyway" : "position.use")}
        </button>
        {#if reception?.state === "fixed"}
          <button onclick={() => app.attempt(commands.restartAverage)}>{t("position.restart")}</button>
        {:else}
          <button onclick={() => app.go({ screen: "settings" })}>{t("receiver.choose")}</button>
        {/if}
      </div>
    </section>
    <form class="card stack" onsubmit={storeTyped}>
      <h2>{t("position.type")}</h2>
      <div class="beside">
        <label>{t("field.latitude")}<input name="latitude" bind:value={typed.latitude} autocomplete="off" /></label>
        <label>{t("field.longitude")}<input name="longitude" bind:value={typed.longitude} autocomplete="off" /></label>
      </div>
      <p class="hint">{t("position.typeNote")}</p>
      <Doubts doubts={typedDoubts} />
      <button {@attach (button) => void (typedDoubts.length > 0 && button.scrollIntoView({ block: "nearest" }))}>
        {t(typedDoubts.length > 0 ? "doubt.useTypedAnyway" : "position.useTyped")}
      </button>
    </form>
    {#if !placing.position}<button onclick={() => app.back()}>{t("position.later")}</button>{/if}
  {/if}
</Screen>
