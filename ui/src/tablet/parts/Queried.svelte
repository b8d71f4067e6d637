<!-- An unlikely measurement. It is not saved until the crew mends it or says why it is right. -->
<script lang="ts">
  import type { Query } from "../../bindings/tablet";
  import { measured, t } from "../words";
  import Notice from "./Notice.svelte";
  import Sheet from "./Sheet.svelte";

  interface Props {
    queries: Query[];
    onconfirm: (reason: string) => void;
    onclose: () => void;
    /** Where the number can be taken as a girth. */
    ongirth?: () => void;
    /** Whether there is an earlier record that could be the wrong one. */
    hasEarlier?: boolean;
  }
  const { queries, onconfirm, onclose, ongirth, hasEarlier = false }: Props = $props();
  const has = (...names: Query["query"][]): boolean => queries.some(({ query }) => names.includes(query));
  const reasons = $derived([
    t(has("repeated_tag") ? "reason.twoTags" : has("unsampled") ? "reason.protocol" : "reason.again"),
    ...(hasEarlier && has("shrunk", "grew_fast", "alive_again", "maybe_girth") ? [t("reason.earlier")] : []),
    ...(has("shrunk", "height_at_odds") ? [t("reason.damaged")] : []),
    ...(has("large_recruit") ? [t("reason.missed")] : []),
  ]);
  let reason = $state("");

  function explain(query: Query): string {
    const values = Object.entries(query).map(([name, it]) => [name, typeof it === "number" ? measured(it) : it]);
    return t(`query.${query.query}`, Object.fromEntries(values));
  }

  function confirmTyped(event: SubmitEvent): void {
    event.preventDefault();
    onconfirm(reason);
  }
</script>

<Sheet title={t("query.title")} {onclose}>
  <!-- It takes the focus, so that the Enter of a caliper's next reading presses nothing. -->
  <div id="queries" class="stack" tabindex="-1" data-first>
    {#each queries as query (query.query)}<Notice tone="caution">{explain(query)}</Notice>{/each}
  </div>
  <div class="beside">
    <button class="primary" onclick={onclose}>{t("query.mend")}</button>
    {#if ongirth && has("maybe_girth")}<button onclick={ongirth}>{t("query.isGirth")}</button>{/if}
  </div>
  {#if ongirth && has("maybe_girth")}<p class="hint">{t("query.girthStays")}</p>{/if}
  <h3>{t("query.keep")}</h3>
  <div class="beside">
    {#each reasons as usual (usual)}<button onclick={() => onconfirm(usual)}>{usual}</button>{/each}
  </div>
  <form onsubmit={confirmTyped}>
    <label>{t("query.other")}<input name="reason" bind:value={reason} autocomplete="off" /></label>
    <button disabled={reason.trim() === ""}>{t("save")}</button>
  </form>
</Sheet>

<style>
  #queries {
    gap: var(--gap);
    outline: 0;
    font-size: 1.1rem;
  }
  #queries :global(div) {
    font-size: inherit;
  }
  h3 {
    margin: 4px 0 -6px;
    font-size: 1rem;
  }
  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: var(--gap);
    align-items: end;
  }
</style>
