<!-- One visit: what has been done in it, and the way to each job. -->
<script lang="ts">
  import type { Tally } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import Closing from "../closing/Closing.svelte";
  import { commands } from "../commands";
  import { measuring } from "../measuring";
  import Icon from "../parts/Icon.svelte";
  import LowRoom from "../parts/LowRoom.svelte";
  import Notice from "../parts/Notice.svelte";
  import Screen from "../parts/Screen.svelte";
  import StockFigures from "../parts/StockFigures.svelte";
  import Photos from "../photos/Photos.svelte";
  import PositionCard from "../way/PositionCard.svelte";
  import { day, explainNoStock, rounded, t } from "../words";
  import Jobs from "../worksheets/Jobs.svelte";

  const { id }: { id: string } = $props();
  let tally = $state.raw<Tally>();
  let isClosing = $state(false);
  /** Whether the methodology asks more of a visit than its form does. */
  let asksMore = $state(false);

  async function read(): Promise<void> {
    tally = await commands.tally(id, 0);
  }

  $effect(() => void app.report(measuring.subject(id).then(({ job }) => (asksMore = job.kind.columns.length > 0))));

  $effect(() => {
    void app.syncs;
    void app.report(read());
  });
</script>

<Screen
  title={tally?.visit.plot ?? ""}
  subtitle={tally && `${tally.visit.campaign} · ${t(`progress.${tally.visit.progress}`)}`}
  gathers
>
  {#if tally}
    {@const { visit, stock } = tally}
    {@const isOpen = visit.progress === "in_progress"}
    <LowRoom />
    <section class="card stack">
      {#if visit.checks_campaign}<p id="blind"><strong>{t("blind")}.</strong> {t("blind.note")}</p>{/if}
      <StockFigures {tally} />
      {#if tally.revisit}
        <p id="revisit">{t("revisit.follows", { campaign: tally.revisit.campaign, n: tally.revisit.awaited })}</p>
      {/if}
      {#if stock.state === "unknown"}<Notice tone="caution">{explainNoStock(stock.faults)}</Notice>{/if}
      <button class:primary={isOpen} onclick={() => app.go({ screen: "tally", visit: id })}>
        <Icon name="list" />{t(isOpen ? "visit.tally" : "tally.list")}
      </button>
      <Jobs parent={id} />
    </section>
    <PositionCard {id} />
    <section class="card stack">
      <dl class="facts">
        <div>
          <dt>{t("field.stratum")}</dt>
          <dd>{visit.stratum}</dd>
        </div>
        <div>
          <dt>{t("field.design")}</dt>
          <dd>{visit.design}</dd>
        </div>
        <div>
          <dt>{t("field.slope_deg")}</dt>
          <dd>{rounded(visit.slope_deg, 1)}{visit.slope_deg === null ? "" : "°"}</dd>
        </div>
        <div>
          <dt>{t("field.date")}</dt>
          <dd>{day(visit.date)}</dd>
        </div>
      </dl>
      {#if visit.note}<p>{visit.note}</p>{/if}
      <button onclick={() => app.go({ screen: "correct-visit", visit: id })}>{t("visit.correct")}</button>
      {#if asksMore}
        <button onclick={() => app.go({ screen: "worksheet", kind: "plots", correcting: id })}>{t("kind.plots")}</button>
      {/if}
    </section>
    <section class="card stack">
      <h2>{t("photos")}</h2>
      <Photos record={id} />
    </section>
    {#if isOpen}
      <button onclick={() => (isClosing = true)}><Icon name="tick" />{t("visit.close")}</button>
      <p class="hint">{t("visit.openNote")}</p>
    {:else}
      <button onclick={() => app.attempt(() => commands.setProgress(id, "in_progress", visit.note).then(read))}>
        {t("visit.reopen")}
      </button>
    {/if}
    {#if isClosing}<Closing {visit} onclose={() => (isClosing = false)} />{/if}
  {/if}
</Screen>
