<script lang="ts">
  import type { FormQuestion, NoAnswer } from "../../bindings/tablet";
  import Icon from "../parts/Icon.svelte";
  import Notice from "../parts/Notice.svelte";
  import { t } from "../words";
  import Located from "./Located.svelte";
  import Options from "./Options.svelte";
  import Pictured from "./Pictured.svelte";
  import type { Session } from "./session.svelte";
  import Typed from "./Typed.svelte";

  const { session, question }: { session: Session; question: FormQuestion } = $props();
  const NO_ANSWERS: NoAnswer[] = ["dont_know", "not_applicable", "refused"];
  const MOST_STEPS_AS_BUTTONS = 12;
  const id = $props.id();
  const { address, asks, answer, problem, range } = $derived(question);
  const given = $derived(answer && "given" in answer ? answer.given : "");
  const none = $derived(answer && "none" in answer ? answer.none : undefined);
  const takesSeveral = $derived(asks === "select_multiple" || asks === "rank");
  /** What has been tapped and is not yet back from the store, so that two quick taps both count. */
  let tapped = $state.raw<string[]>();
  const chosen = $derived(tapped ?? (takesSeveral ? given.split(" ") : [given]).filter(Boolean));
  let isTyping = $state(false);
  const flaw = $derived(problem && !isTyping && (session.showsBlanks || (answer && asks !== "rank")) ? problem : undefined);

  const choices = $derived.by(() => {
    if (asks === "acknowledge") return [{ name: "OK", label: t("answer.acknowledge") }];
    if (asks === "select_one" || takesSeveral) return question.choices;
    if (!range) return undefined;
    const step = Math.abs(range.step) * Math.sign(range.end - range.start);
    const length = Math.floor((range.end - range.start) / step + 1e-9) + 1;
    if (!(length <= MOST_STEPS_AS_BUTTONS)) return undefined;
    const names = Array.from({ length }, (_, index) => String(Number((range.start + index * step).toPrecision(12))));
    return names.map((name) => ({ name, label: name }));
  });

  const give = (text: string): Promise<boolean> => session.answer(address, text ? { given: text } : null);

  async function pick(name: string): Promise<void> {
    // One that an earlier answer has taken off the list has no button by which to drop it.
    const isKept = (other: string): boolean => other !== name && question.choices.some((choice) => choice.name === other);
    const others = takesSeveral ? chosen.filter(isKept) : [];
    // A second tap on a needed answer is more likely a slip than a wish to have none.
    const isDropped = chosen.includes(name) && (takesSeveral || !question.required);
    const now = (tapped = isDropped ? others : [...others, name]);
    await give(now.join(" "));
    if (tapped === now) tapped = undefined;
  }
</script>

<div class="card question" class:note={asks === "note"} class:flawed={flaw} role="group" aria-labelledby={id} data-question={address}>
  <p {id} class="label">
    {question.label}
    {#if question.personal && asks !== "note"}<Icon name="lock" label={t("answer.personal")} />{/if}
  </p>
  {#if question.hint}<p class="hint">{question.hint}</p>{/if}
  {#if range && !choices}<p class="hint">{t("answer.range", range)}</p>{/if}
  {#if question.read_only}
    {#if given}<output>{question.choices.find(({ name }) => name === given)?.label ?? given}</output>{/if}
  {:else if choices}
    {#if takesSeveral}<p class="hint">{t(asks === "rank" ? "answer.rank" : "answer.several")}</p>{/if}
    <Options {choices} {chosen} ranks={asks === "rank"} onpick={pick} />
  {:else if asks === "geopoint" || asks === "geotrace" || asks === "geoshape"}
    <Located {question} {given} {give} />
  {:else if asks === "image"}
    <Pictured name={given} onpicture={(picture) => session.photograph(address, picture)} onremove={() => give("")} />
  {:else}
    <Typed {session} {question} {given} {give} labelledBy={id} bind:isTyping />
  {/if}
  {#if flaw}<Notice tone="danger">{flaw.message ?? t(`flaw.${flaw.fault}`)}</Notice>{/if}
  {#if flaw?.fault === "not_a_choice"}<button onclick={() => give("")}>{t("answer.clear")}</button>{/if}
  {#if question.may_go_unanswered}
    <div class="unanswered">
      {#each NO_ANSWERS as why (why)}
        <button value={why} aria-pressed={none === why} onclick={() => session.answer(address, none === why ? null : { none: why })}>
          {t(`answer.${why}`)}
        </button>
      {/each}
    </div>
  {/if}
</div>

<style>
  .question {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--gap);
  }
  .label,
  .hint {
    white-space: pre-line;
  }
  .label,
  output {
    font-size: 1.1rem;
    font-weight: 600;
  }
  .label :global(svg) {
    width: 1em;
    height: 1em;
    color: var(--ink-soft);
    vertical-align: -0.1em;
  }
  .note {
    border-color: transparent;
    background: var(--brand-wash);
  }
  .note .label {
    font-weight: 400;
  }
  .flawed {
    border-color: var(--danger);
  }
  .unanswered {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--gap);
  }
  .unanswered button {
    padding-inline: 2px;
    font-size: 0.82rem;
  }
  .unanswered button[aria-pressed="false"] {
    border-color: transparent;
    background: var(--ground);
    color: var(--ink-soft);
    font-weight: 400;
  }
</style>
