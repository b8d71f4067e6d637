<script lang="ts">
  import type { Inbox, Settlement } from "../../bindings/console";
  import { get, send } from "../api";
  import { t } from "../messages/merge";
  import Empty from "../parts/Empty.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Refusal from "../parts/Refusal.svelte";
  import { fetched, Task } from "../work.svelte";
  import Clash from "./Clash.svelte";

  const { project, revision }: { project: string; revision: number } = $props();
  const found = fetched(() => get<Inbox>(`projects/${project}/clashes`, { revision }));
  const task = new Task();
  let top: HTMLElement | undefined = $state();

  async function settle(id: string, choice: number): Promise<void> {
    const settlement: Settlement = { choice, reason: t("inbox.reason") };
    await task.run(() => send("POST", `projects/${project}/clashes/${id}`, settlement).then(() => t("inbox.settled")));
    // The button goes with its clash, and would take the keyboard's place along.
    top?.focus();
  }
</script>

<div class="stack" tabindex="-1" bind:this={top}>
  <Outcome {task} />
  <Refusal refusal={found.refusal} />
  {#if found.value}
    {@const { open, clashes } = found.value}
    {#each clashes as clash, index (clash.id)}
      <Clash {project} {revision} {clash} isFirst={index === 0} onchoose={(choice) => settle(clash.id, choice)} />
    {:else}
      <Empty title={t("inbox.none")}><p>{t("inbox.none.lead")}</p></Empty>
    {/each}
    {#if open > clashes.length}<p class="soft">{t("inbox.more", { n: open - clashes.length })}</p>{/if}
  {/if}
</div>

<style>
  div {
    gap: 16px;
    outline: 0;
  }
</style>
