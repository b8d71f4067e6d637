<!-- The last look before a crew leaves a plot: what is missing, and how the plot stands beside its stratum. -->
<script lang="ts">
  import { onMount } from "svelte";
  import type { Closing, Lack, Visit } from "../../bindings/tablet";
  import { app, type Place } from "../app.svelte";
  import { commands } from "../commands";
  import { measuring } from "../measuring";
  import { keep, recall } from "../memo";
  import Icon from "../parts/Icon.svelte";
  import Refused from "../parts/Refused.svelte";
  import Sheet from "../parts/Sheet.svelte";
  import { t } from "../words";
  import { kindName } from "../worksheets/names";
  import Change from "./Change.svelte";
  import Distribution from "./Distribution.svelte";

  const { visit, onclose }: { visit: Visit; onclose: () => void } = $props();
  const memo = $derived(`closing/${visit.id}`);
  let closing = $state.raw<Closing>();
  let typed = $state({ note: "", reason: "" });
  const awaited = $derived(closing?.tally.revisit?.awaited ?? 0);

  onMount(() => {
    const load = async (): Promise<void> => {
      typed = await recall(memo, { note: visit.note, reason: "" });
      closing = await measuring.closing(visit.id);
    };
    void app.report(load());
    // The draft is for a kill. Left on purpose, it would later overwrite a corrected note.
    const name = memo;
    return () => void app.report(keep(name, null));
  });

  $effect(() => {
    if (closing) void app.report(keep(memo, $state.snapshot(typed)));
  });

  function cure(lack: Lack): Place {
    if ("kind" in lack) return { screen: "worksheet", kind: lack.kind, parent: visit.id };
    return { screen: lack.lack === "position" ? "position" : "tally", visit: visit.id };
  }

  function explain(lack: Lack): string {
    return t(`lack.${lack.lack}`, { n: "count" in lack ? lack.count : 0, kind: "kind" in lack ? kindName(lack.kind) : "" });
  }

  async function close(command: () => Promise<null>): Promise<void> {
    if (await app.attempt(command)) app.back();
  }
</script>

<Sheet title={t("visit.close")} {onclose}>
  {#if closing}
    <div id="lacks" class="stack">
      {#each closing.lacks as lack, index (index)}
        <button onclick={() => app.go(cure(lack))}><Icon name="flag" />{explain(lack)}</button>
      {:else}
        <p><Icon name="tick" />{t("closing.whole")}</p>
      {/each}
    </div>
    {#if visit.stems > 0}<Distribution {closing} />{/if}
    {#if closing.dynamics && awaited === 0}<Change dynamics={closing.dynamics} />{/if}
    {#if awaited > 0}
      <label>{t("closing.whyNotFound", { n: awaited })}<input name="reason" bind:value={typed.reason} /></label>
    {/if}
    <label>{t("field.note")}<input name="note" bind:value={typed.note} /></label>
    <Refused />
    <button class="primary" onclick={() => close(() => measuring.completeVisit(visit.id, typed.note, typed.reason))}>
      {t("closing.complete")}
    </button>
    {#if visit.stems === 0}
      <button onclick={() => close(() => commands.setProgress(visit.id, "not_reached", typed.note))}>
        {t("closing.notReached")}
      </button>
    {/if}
  {:else}
    <Refused />
  {/if}
</Sheet>

<style>
  #lacks {
    gap: var(--gap);
  }
  #lacks button {
    justify-content: start;
    border-color: var(--caution);
    background: var(--caution-wash);
    color: var(--caution);
    font-size: 0.9rem;
    text-align: left;
  }
  p {
    display: flex;
    gap: var(--gap);
    color: var(--brand);
    font-weight: 600;
  }
</style>
