<!-- An answer that is typed. It is stored at each lull, so a flat battery loses a moment's typing at most. -->
<script lang="ts">
  import { onMount } from "svelte";
  import type { FormQuestion } from "../../bindings/tablet";
  import { t } from "../words";
  import type { Session } from "./session.svelte";

  interface Props {
    session: Session;
    question: FormQuestion;
    given: string;
    give: (text: string) => Promise<boolean>;
    labelledBy: string;
    /** While it is, a value on its way to being right is not called wrong. */
    isTyping: boolean;
  }
  let { session, question, given, give, labelledBy, isTyping = $bindable() }: Props = $props();
  const LULL_MS = 400;
  const PATIENCE_MS = 1500;
  /** Dates are text too: WebKit's own box shows today when it is empty, and gives nothing while it is half filled. */
  const EXAMPLES: Partial<Record<FormQuestion["asks"], string>> = {
    date: "2026-03-31",
    time: "14:05",
    date_time: "2026-03-31 14:05",
  };
  const { asks, appearance, address } = $derived(question);
  const example = $derived(EXAMPLES[asks]);
  const isNumber = $derived(["integer", "decimal", "range"].includes(asks) || appearance.includes("numbers"));
  /** The text as it is typed, which the store's spelling of it must not replace under the finger. */
  let typed = $state<string>();
  let sent: string | undefined;
  let sending: Promise<unknown> | undefined;
  let lull: number | undefined;
  let patience: number | undefined;

  function send(): void {
    clearTimeout(lull);
    if (typed === undefined || typed === sent) return;
    sending = give((sent = typed)).then((isStored) => isStored || (sent = undefined));
  }

  /** Shows the answer as the store has read it. */
  async function leave(): Promise<void> {
    send();
    await sending;
    if (typed === sent) [typed, sent, isTyping] = [undefined, undefined, false];
  }

  function type({ currentTarget }: { currentTarget: HTMLInputElement | HTMLTextAreaElement }): void {
    [typed, isTyping] = [currentTarget.value, true];
    [lull, patience].forEach(clearTimeout);
    lull = window.setTimeout(send, LULL_MS);
    patience = window.setTimeout(() => (isTyping = false), PATIENCE_MS);
  }

  // Once the store has another answer than the one sent, such as "don't know", that one is shown.
  $effect(() => {
    if (question.answer && "none" in question.answer && typed === sent) typed = sent = undefined;
  });

  onMount(() => {
    const forget = session.beforeAnyStep(send);
    return () => {
      forget();
      clearTimeout(patience);
      send();
    };
  });

  const shared = $derived({
    name: address,
    // The store adds seconds and an offset.
    value: typed ?? (asks === "date_time" ? given.replace(/T(\d\d:\d\d).*/, " $1") : given),
    "aria-labelledby": labelledBy,
    autocomplete: "off" as const,
    spellcheck: false,
    oninput: type,
    onblur: leave,
  });
</script>

{#if example}<p class="hint">{t("answer.like", { example })}</p>{/if}
{#if appearance.includes("multiline")}
  <textarea rows="3" {...shared}></textarea>
{:else}
  <input
    inputmode={isNumber ? "decimal" : undefined}
    {...shared}
    onkeydown={({ key, currentTarget }) => key === "Enter" && currentTarget.blur()}
  />
{/if}

<style>
  textarea {
    padding: 8px 14px;
    border: 2px solid var(--line);
    border-radius: var(--radius);
    font: inherit;
    resize: vertical;
  }
</style>
