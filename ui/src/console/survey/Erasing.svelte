<script lang="ts">
  import type { Erased, Erasure, FoundPerson, Respondent } from "../../bindings/console";
  import { send } from "../api";
  import { app } from "../app.svelte";
  import { t } from "../messages/privacy";
  import Dialog from "../parts/Dialog.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Section from "../parts/Section.svelte";
  import { moment } from "../words";
  import { Task } from "../work.svelte";

  const { route, erasures, onerased }: { route: string; erasures: Erasure[]; onerased: () => void } = $props();
  const task = new Task();
  let text = $state("");
  let found = $state.raw<FoundPerson[]>();
  let chosen = $state.raw<FoundPerson>();

  const codeOf = (person: Respondent): string => ("household" in person ? person.household : person.response);

  function find(event: SubmitEvent): void {
    event.preventDefault();
    if (app.seesPersonalData) void task.run(async () => (found = await send("POST", `${route}/search`, { text })));
    else chosen = { person: { household: text.trim() }, known_as: [] };
  }

  function erase(person: Respondent): void {
    chosen = undefined;
    void task.run(async () => {
      const erased = await send<Erased>("POST", `${route}/erasures`, person);
      [text, found] = ["", undefined];
      onerased();
      return t("erase.done", { code: codeOf(erased.person) });
    });
  }
</script>

<Section id="erasing" title={t("erase.title")} lead={t("erase.lead")}>
  {#if app.mayEdit}
    <form class="fields" onsubmit={find}>
      <label>
        {t(app.seesPersonalData ? "erase.search" : "erase.code")}
        <input bind:value={text} required autocomplete="off" spellcheck="false" />
      </label>
      <button>{t(app.seesPersonalData ? "erase.find" : "erase.begin")}</button>
    </form>
    {#each found ?? [] as match (match.person)}
      <div class="row apart">
        <span><b>{codeOf(match.person)}</b> {match.known_as.join(" · ")}</span>
        <button onclick={() => (chosen = match)}>{t("erase.begin")}</button>
      </div>
    {/each}
    {#if found?.length === 0}<p class="soft">{t("erase.nobody")}</p>{/if}
    <Outcome {task} />
  {/if}
  <details>
    <summary>{t("erase.list", { n: erasures.length })}</summary>
    <ul>
      {#each erasures as { person, time, by } (person)}
        <li><b>{codeOf(person)}</b> {t("erase.entry", { time: moment(time), name: by })}</li>
      {/each}
    </ul>
  </details>
</Section>

{#if chosen}
  {@const { person, known_as } = chosen}
  <Dialog title={t("erase.ask", { code: codeOf(person) })} onclose={() => (chosen = undefined)}>
    {#if known_as.length > 0}<p><b>{known_as.join(" · ")}</b></p>{/if}
    <p>{t("erase.lead")}</p>
    <p class="notice">{t("erase.warning")}</p>
    <div class="row"><button class="primary" onclick={() => erase(person)}>{t("erase.confirm")}</button></div>
  </Dialog>
{/if}
