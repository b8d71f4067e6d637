<script lang="ts">
  import { onMount } from "svelte";
  import type { Along, ProjectLists } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import { keep, recall } from "../memo";
  import Choice from "../parts/Choice.svelte";
  import Screen from "../parts/Screen.svelte";
  import { t } from "../words";
  import { way } from "./commands";

  const { project }: { project: ProjectLists } = $props();
  const MEMO = "walk/new";
  let entry = $state<{ name: string; along: Along; note: string }>();

  /** With the crew in the name, two crews' walks do not clash at central. */
  async function load(): Promise<void> {
    const taken = (await way.walks()).map(({ name }) => name);
    let number = taken.length + 1;
    while (taken.includes(`${project.crew} W${number}`)) number += 1;
    entry = await recall(MEMO, { name: `${project.crew} W${number}`, along: "boundary" as Along, note: "" });
  }

  onMount(() => {
    void app.report(load());
    return () => void app.report(keep(MEMO, null));
  });

  $effect(() => {
    if (entry) void app.report(keep(MEMO, $state.snapshot(entry)));
  });

  function begin(event: SubmitEvent): void {
    event.preventDefault();
    if (!entry) return;
    const { name, along, note } = entry;
    void app.attempt(async () => app.back({ screen: "walk", walk: await way.beginWalk(name, along, note) }));
  }
</script>

<Screen title={t("walk.new")}>
  {#if entry}
    {@const form = entry}
    <form class="stack" onsubmit={begin}>
      <Choice
        label={t("walk.along")}
        options={["boundary", "canal", "trail"] as const}
        value={form.along}
        word={(along) => t(`walk.${along}`)}
        onchoose={(to) => (form.along = to)}
      />
      <label>{t("field.walk")}<input name="walk" bind:value={entry.name} autocomplete="off" spellcheck="false" /></label>
      <label>{t("field.note")}<input name="note" bind:value={entry.note} autocomplete="off" /></label>
      <p class="hint">{t("walk.note")}</p>
      <button class="primary">{t("walk.open")}</button>
    </form>
  {/if}
</Screen>
