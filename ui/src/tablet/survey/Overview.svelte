<!-- The team's work: what is paused, how far the quotas have got, whom to visit, and what is done. -->
<script lang="ts">
  import type { InterviewEntry, InterviewLabel, Survey } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import Listing from "../home/Listing.svelte";
  import Icon from "../parts/Icon.svelte";
  import Notice from "../parts/Notice.svelte";
  import Refused from "../parts/Refused.svelte";
  import Screen from "../parts/Screen.svelte";
  import Sheet from "../parts/Sheet.svelte";
  import { moment, t } from "../words";
  import { commands } from "./commands";
  import { lock } from "./lock.svelte";
  import NewPasscode from "./NewPasscode.svelte";
  import Quotas from "./Quotas.svelte";

  let survey = $state.raw<Survey>();
  let isChanging = $state(false);
  let present = $state("");
  const open = $derived(survey?.interviews.filter(({ is_open }) => is_open) ?? []);
  const finished = $derived(survey?.interviews.filter(({ is_open }) => !is_open) ?? []);

  $effect(() => {
    void app.syncs;
    void app.report(commands.survey().then((read) => (survey = read)));
  });

  const titleOf = ({ form }: InterviewEntry): string => survey?.forms.find(({ id }) => id === form)?.title ?? form;

  function whom({ entry }: { entry: InterviewEntry }): string {
    const name = survey?.contacts?.[entry.household]?.name;
    return [entry.household || titleOf(entry), name].filter(Boolean).join(" · ");
  }

  function about(entry: InterviewEntry, ...more: (string | boolean)[]): string {
    const check = entry.checks_campaign && t("survey.reinterview");
    return [entry.community, entry.campaign, titleOf(entry), check, ...more].filter(Boolean).join(" · ");
  }

  const resume = ({ response }: InterviewLabel): void => app.go({ screen: "interview", response });

  async function change(passcode: string): Promise<void> {
    if (await lock.turn(() => commands.changePasscode(present, passcode))) [isChanging, present] = [false, ""];
  }
</script>

{#snippet interview(label: InterviewLabel)}
  <strong class="clipped">{whom(label)}</strong>
  <span>{label.is_open || !label.outcome ? t("survey.resume") : t(`outcome.${label.outcome}`)}</span>
  <span class="hint">{about(label.entry, moment(label.started))}</span>
{/snippet}

<Screen title={t("survey")} subtitle={app.project?.crew}>
  {#if survey}
    {#if !survey.contacts}<Notice tone="caution">{t("survey.otherKey")}</Notice>{/if}
    <div class="beside">
      <button class="primary" onclick={() => app.go({ screen: "new-interview" })}>
        <Icon name="plus" />{t("survey.new")}
      </button>
      <button onclick={() => lock.turn(commands.lock)}><Icon name="lock" />{t("passcode.lock")}</button>
    </div>
    <Listing id="paused" title={t("survey.paused", { n: open.length })} items={open} name={whom} row={interview} onopen={resume} />
    <Quotas quotas={survey.quotas} />
    <Listing
      id="due"
      title={t("survey.due", { n: survey.due.length })}
      items={survey.due}
      name={(due) => `${whom(due)} ${due.entry.community}`}
      onopen={({ entry }) => app.go({ screen: "new-interview", given: entry })}
    >
      {#snippet row(due)}
        <strong class="clipped">{whom(due)}</strong>
        <span>{t("survey.visit")}</span>
        <span class="hint">
          {about(due.entry, due.is_replacement && t("survey.replacement"), due.entry.supervised && t("survey.withSupervisor"))}
        </span>
      {/snippet}
    </Listing>
    {#if survey.quotas.length === 0}<p class="hint">{t("survey.noSample")}</p>{/if}
    <Listing id="finished" title={t("survey.finished", { n: finished.length })} items={finished} name={whom} row={interview} onopen={resume} />
    <button onclick={() => (isChanging = true)}>{t("passcode.change")}</button>
  {/if}
</Screen>

{#if isChanging}
  <Sheet title={t("passcode.change")} onclose={() => ([isChanging, present] = [false, ""])}>
    <NewPasscode onchoose={change}>
      <label>
        {t("passcode.present")}
        <input name="present" type="password" autocomplete="off" bind:value={present} data-first />
      </label>
    </NewPasscode>
    <Refused />
  </Sheet>
{/if}
