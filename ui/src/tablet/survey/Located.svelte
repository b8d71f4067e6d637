<!-- A point, a line or an outline from the receiver. A walk is kept point by point, as ODK spells it. -->
<script lang="ts">
  import type { FormQuestion, Reception } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import { commands } from "../commands";
  import Icon from "../parts/Icon.svelte";
  import ReceptionCard from "../parts/ReceptionCard.svelte";
  import Refused from "../parts/Refused.svelte";
  import Sheet from "../parts/Sheet.svelte";
  import AreaWalk, { type Corner } from "../way/AreaWalk.svelte";
  import { coordinates, t } from "../words";

  interface Props {
    question: FormQuestion;
    given: string;
    give: (text: string) => Promise<boolean>;
  }
  const { question, given, give }: Props = $props();
  const isPoint = $derived(question.asks === "geopoint");
  const title = $derived(t(isPoint ? "answer.locate" : "answer.walk"));
  const points = $derived(given.split(";").filter((point) => point.trim()).map(read));
  let isOpen = $state(false);
  let isClearing = $state(false);
  let reception = $state.raw<Reception>();

  function read(point: string): Corner {
    const [latitude = 0, longitude = 0, , accuracy] = point.trim().split(/\s+/).map(Number);
    return { latitude, longitude, accuracy_m: accuracy || null };
  }

  function keep(corners: Corner[]): Promise<boolean> {
    const spell = (at: Corner): string => `${at.latitude.toFixed(7)} ${at.longitude.toFixed(7)} 0 ${(at.accuracy_m ?? 0).toFixed(1)}`;
    return give(corners.map(spell).join(";"));
  }

  async function open(): Promise<void> {
    isOpen = await app.report(commands.restartAverage());
  }

  async function takePoint(): Promise<void> {
    if (reception?.state === "fixed" && (await keep([reception.average.mean]))) isOpen = false;
  }

  async function clear(): Promise<void> {
    if (isClearing) await give("");
    isClearing = !isClearing;
  }
</script>

{#if points[0]}<p><b>{isPoint ? coordinates(points[0]) : t("answer.walked", { n: points.length })}</b></p>{/if}
<div class="beside">
  <button onclick={open}><Icon name="position" />{title}</button>
  {#if given}
    <button class:danger={isClearing} onclick={clear}>{t(isClearing ? "answer.clearNow" : "answer.clear")}</button>
  {/if}
</div>

{#if isOpen}
  <Sheet {title} onclose={() => (isOpen = false)}>
    {#if isPoint}
      <ReceptionCard bind:reception />
      <button class="primary" disabled={reception?.state !== "fixed"} onclick={takePoint}>{t("position.use")}</button>
    {:else}
      <AreaWalk {points} onchange={keep} ondone={question.asks === "geoshape" ? () => (isOpen = false) : undefined} />
    {/if}
    <Refused />
  </Sheet>
{/if}
