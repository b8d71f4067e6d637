<!-- At the door: whom to ask for, and what is known of the interview before its first question. -->
<script lang="ts">
  import { onMount, untrack } from "svelte";
  import type { Household, InterviewEntry, Survey } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import Choice from "../parts/Choice.svelte";
  import Screen from "../parts/Screen.svelte";
  import { t } from "../words";
  import { commands } from "./commands";
  import Contact from "./Contact.svelte";
  import Earlier from "./Earlier.svelte";
  import Options from "./Options.svelte";
  import Supervision from "./Supervision.svelte";

  /** The assignment, if there is one. What it says is not asked again. */
  const { given }: { given?: InterviewEntry } = $props();
  let survey = $state.raw<Survey>();
  let entry = $state<InterviewEntry>();
  let household = $state.raw<Household>();
  const form = $derived(survey?.forms.find(({ id }) => id === entry?.form));

  async function load(): Promise<void> {
    const { forms, communities, interviews, due } = (survey = await commands.survey());
    const last = interviews[0]?.entry;
    const open = forms.filter(({ is_closed }) => !is_closed);
    const offered = open.find(({ id }) => id === last?.form) ?? open[0];
    entry = {
      form: given?.form || (offered?.id ?? ""),
      household: given?.household ?? "",
      campaign: given?.campaign ?? (last?.checks_campaign || last?.campaign || due[0]?.entry.campaign || ""),
      community: given?.community || last?.community || (communities.length === 1 ? communities.join() : ""),
      interviewer: last?.interviewer ?? "",
      supervised: given?.supervised ?? false,
      checks_campaign: given?.checks_campaign ?? "",
    };
  }

  onMount(() => void app.report(load()));

  $effect(() => {
    if (!entry) return;
    // Read again only when these change, or typing the interviewer's code would move the form under the finger.
    const whom = { ...untrack(() => $state.snapshot(entry as InterviewEntry)), household: entry.household, campaign: entry.campaign };
    void app.report(commands.household(whom).then((known) => (household = known)));
  });

  function begin(event: SubmitEvent, typed: InterviewEntry): void {
    event.preventDefault();
    void app.attempt(async () => app.back({ screen: "interview", response: await commands.begin($state.snapshot(typed)) }));
  }
</script>

<Screen title={given?.household ?? t("survey.new")} subtitle={given && [given.community, given.campaign, form?.title].filter(Boolean).join(" · ")}>
  {#if survey && entry}
    {@const typed = entry}
    {#if given && household}<Contact {household} />{/if}
    <form class="card stack" onsubmit={(event) => begin(event, typed)}>
      {#if !given?.form}
        <Choice
          label={t("field.form")}
          options={survey.forms.filter(({ is_closed }) => !is_closed).map(({ id }) => id)}
          value={entry.form}
          word={(wanted) => survey?.forms.find(({ id }) => id === wanted)?.title ?? wanted}
          onchoose={(id) => (typed.form = id)}
        />
      {/if}
      {#if !given}
        <div class="beside">
          <label>
            {t(form?.is_about_a_household ? "field.household" : "survey.optionalHousehold")}
            <input name="household" bind:value={entry.household} autocomplete="off" autocapitalize="characters" spellcheck="false" />
          </label>
          <label>{t("field.campaign")}<input name="campaign" bind:value={entry.campaign} autocomplete="off" /></label>
        </div>
        <p class="hint">{t("survey.neverAName")}</p>
      {/if}
      {#if !given?.community && survey.communities.length > 0}
        <div role="group" aria-labelledby="community">
          <p id="community"><b>{t("field.community")}</b></p>
          <Options
            choices={survey.communities.map((name) => ({ name, label: name }))}
            chosen={[entry.community]}
            onpick={(name) => (typed.community = name)}
          />
        </div>
      {/if}
      <label>
        {t("field.interviewer")}
        <input name="interviewer" bind:value={entry.interviewer} autocomplete="off" autocapitalize="characters" spellcheck="false" />
      </label>
      <Supervision value={entry.supervised} onchoose={(supervised) => (typed.supervised = supervised)} />
      <button class="primary">{t("survey.begin")}</button>
    </form>
    {#if !given && household}<Contact {household} />{/if}
    {#if household}<Earlier visits={household.earlier} />{/if}
  {/if}
</Screen>
