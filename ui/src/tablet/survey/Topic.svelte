<script lang="ts">
  import type { EarlierInterview, FormItem } from "../../bindings/tablet";
  import Icon from "../parts/Icon.svelte";
  import Sheet from "../parts/Sheet.svelte";
  import { t } from "../words";
  import Earlier from "./Earlier.svelte";
  import Question from "./Question.svelte";
  import type { Session } from "./session.svelte";

  type Round = Extract<FormItem, { item: "instance" }>;

  const { session, items, earlier }: { session: Session; items: FormItem[]; earlier: EarlierInterview[] } = $props();
  const asksOfParcels = $derived(items.some((item) => item.item === "question" && item.address.includes("parcel")));
  let removing = $state.raw<Round>();
  /** Later rounds take a removed one's addresses, and must not take over what was typed in it. */
  let removals = $state(0);

  async function remove({ repeat, number }: Round): Promise<void> {
    removing = undefined;
    if (await session.step({ step: "remove", repeat, number })) removals += 1;
  }
</script>

{#if asksOfParcels}<Earlier visits={earlier.filter(({ outcome }) => outcome === "interviewed").slice(-1)} />{/if}
{#each items as item, index (item.item === "question" ? `${item.address} ${removals}` : index)}
  {#if item.item === "question"}
    <Question {session} question={item} />
  {:else if item.item === "heading"}
    <h3>{item.label}</h3>
  {:else if item.item === "instance"}
    <div class="round">
      <h3>{item.label} {item.number}</h3>
      {#if item.removable}<button class="danger" onclick={() => (removing = item)}>{t("round.remove")}</button>{/if}
    </div>
  {:else}
    <button class="add" onclick={() => session.step({ step: "add", repeat: item.repeat })}>
      <Icon name="plus" />{t("round.add", { name: item.label })}
    </button>
  {/if}
{/each}

{#if removing}
  {@const round = removing}
  <Sheet title={`${round.label} ${round.number}`} onclose={() => (removing = undefined)}>
    <p>{t("round.removeWarning")}</p>
    <div class="beside">
      <button onclick={() => (removing = undefined)}>{t("cancel")}</button>
      <button class="danger" onclick={() => remove(round)}>{t("round.remove")}</button>
    </div>
  </Sheet>
{/if}

<style>
  h3 {
    margin: 0;
    font-size: 1.15rem;
    overflow-wrap: anywhere;
  }
  .round {
    display: flex;
    gap: var(--gap);
    align-items: center;
    justify-content: space-between;
    min-height: var(--target);
    padding: 4px 4px 4px 14px;
    border-radius: var(--radius);
    background: var(--brand-wash);
    color: var(--brand);
  }
  .add {
    border: 2px dashed var(--brand);
    color: var(--brand);
  }
</style>
