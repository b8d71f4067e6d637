<!-- The summary from which an interview is finished, and later corrected. -->
<script lang="ts">
  import type { InterviewPage, Reception } from "../../bindings/tablet";
  import Icon from "../parts/Icon.svelte";
  import Notice from "../parts/Notice.svelte";
  import ReceptionCard from "../parts/ReceptionCard.svelte";
  import Refused from "../parts/Refused.svelte";
  import Sheet from "../parts/Sheet.svelte";
  import { describePosition, moment, t } from "../words";
  import Facts from "./Facts.svelte";
  import type { Session } from "./session.svelte";
  import Supervision from "./Supervision.svelte";
  import TopicList from "./TopicList.svelte";

  const { session, page }: { session: Session; page: InterviewPage } = $props();
  const { entry, started, is_open } = $derived(page.label);
  const incomplete = $derived(page.topics.filter(({ problems }) => problems > 0));
  const facts = $derived([
    [t("interview.outcome"), page.outcome && t(`outcome.${page.outcome}`)],
    [t("interview.started"), moment(started)],
    [t("field.campaign"), entry.campaign],
    [t("field.community"), entry.community],
    [t("field.interviewer"), entry.interviewer],
  ]);
  let isPlacing = $state(false);
  let reception = $state.raw<Reception>();
  let [latitude, longitude] = $state(["", ""]);

  async function place(placed: Promise<boolean>): Promise<void> {
    if (await placed) isPlacing = false;
  }

  function placeTyped(event: SubmitEvent): void {
    event.preventDefault();
    void place(session.step({ step: "type_position", latitude, longitude }));
  }
</script>

<h2 id="topic">{t("interview.summary")}</h2>
{#if incomplete.length > 0}
  <p>{t("interview.incomplete")}</p>
  <TopicList topics={incomplete} onopen={(topic) => session.go({ topic }, true)} />
  {#if page.has_newer_form}<Notice tone="caution">{t("interview.newer")}</Notice>{/if}
{/if}
{#each page.problems as { fault, message }, index (index)}
  <Notice tone="danger">{message ?? t(`flaw.${fault}`)}</Notice>
{/each}
<section class="card stack">
  <Facts {facts} />
  {#if page.outcome === "refused"}
    <p class="hint">{t("interview.refusedNote")}</p>
  {:else}
    <div class="beside">
      <dl class="facts">
        <div>
          <dt>{t("interview.place")}</dt>
          <dd id="position">{describePosition(page.position)}</dd>
        </div>
      </dl>
      {#if is_open}<button onclick={() => (isPlacing = true)}><Icon name="position" />{t("interview.setPlace")}</button>{/if}
    </div>
  {/if}
  {#if is_open}
    <Supervision value={entry.supervised} onchoose={(supervised) => session.step({ step: "supervise", supervised })} />
  {/if}
</section>
{#if is_open}
  <p class="hint">{t("interview.finishNote")}</p>
{:else}
  <TopicList topics={page.topics} onopen={(topic) => session.go({ topic })} />
  <button onclick={() => session.step({ step: "reopen" })}>{t("interview.correct")}</button>
{/if}

{#if isPlacing}
  <Sheet title={t("interview.place")} onclose={() => (isPlacing = false)}>
    <ReceptionCard bind:reception />
    <button class="primary" disabled={reception?.state !== "fixed"} onclick={() => place(session.step({ step: "take_position" }))}>
      {t("position.use")}
    </button>
    <form class="stack" onsubmit={placeTyped}>
      <div class="beside">
        <label>{t("field.latitude")}<input name="latitude" bind:value={latitude} autocomplete="off" /></label>
        <label>{t("field.longitude")}<input name="longitude" bind:value={longitude} autocomplete="off" /></label>
      </div>
      <button>{t("position.useTyped")}</button>
    </form>
    {#if page.position}
      <button onclick={() => place(session.step({ step: "drop_position" }))}>{t("interview.dropPlace")}</button>
    {/if}
    <Refused />
  </Sheet>
{/if}
