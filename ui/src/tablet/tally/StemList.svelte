<!-- The stems on disk, newest first. -->
<script lang="ts">
  import type { Stem, Tally } from "../../bindings/tablet";
  import Icon from "../parts/Icon.svelte";
  import Notice from "../parts/Notice.svelte";
  import Whereabouts from "../parts/Whereabouts.svelte";
  import { explainFlag, explainNoStock, measured, t } from "../words";

  interface Props {
    tally: Tally;
    correcting?: string | null;
    /** Absent where the stems can only be read. */
    onpick?: (stem: string) => void;
    onmore: () => void;
  }
  const { tally, correcting, onpick, onmore }: Props = $props();

  function remarks(stem: Stem): string {
    const parts = [
      stem.earlier_dbh_cm !== null && `${tally.revisit?.campaign}: ${measured(stem.earlier_dbh_cm)} cm`,
      stem.girth_cm !== null && `${t("tape.girth")} ${measured(stem.girth_cm)} cm`,
      stem.pom_height_m !== null && t("stem.at", { height: measured(stem.pom_height_m) }),
      stem.tree && t("stem.ofTree", { tree: stem.tree }),
      stem.confirmed_because && `✓ ${stem.confirmed_because.replace(/^[a-z_, ]+: /, "")}`,
    ];
    return parts.filter(Boolean).join(" · ");
  }
</script>

<div class="stack list">
  {#if tally.stock.state === "unknown"}<Notice tone="caution">{explainNoStock(tally.stock.faults)}</Notice>{/if}
  {#if tally.stems.length === 0}<p class="hint">{t("tally.none")}</p>{/if}
  <ul>
    {#each tally.stems as stem (stem.id)}
      <li>
        <button aria-current={stem.id === correcting} disabled={!onpick} onclick={() => onpick?.(stem.id)}>
          <strong class="tag">{stem.tag}</strong>
          <span class="species clipped">{stem.species}</span>
          <span class="size">
            <strong class="dbh">{measured(stem.dbh_cm)}</strong> cm
            {#if stem.height_m !== null}<span class="hint">{measured(stem.height_m)} m</span>{/if}
          </span>
          <Whereabouts atCentral={stem.at_central} />
          {#if stem.status !== "live"}<span class="remark">{t(`status.${stem.status}`)}</span>{/if}
          {#if remarks(stem)}<span class="remark">{remarks(stem)}</span>{/if}
          {#if stem.note}<span class="remark">{stem.note}</span>{/if}
          {#each stem.flags as flag (flag)}<span class="remark flag">
              <Icon name="flag" />{explainFlag(flag)}
            </span>{/each}
        </button>
      </li>
    {/each}
  </ul>
  {#if tally.stems.length < tally.visit.stems}<button onclick={onmore}>{t("tally.more")}</button>{/if}
</div>

<style>
  .list {
    gap: var(--gap);
  }
  ul {
    list-style: none;
  }
  li button {
    display: grid;
    grid-template-columns: fit-content(35%) minmax(0, 1fr) auto auto;
    gap: 2px 10px;
    width: 100%;
    padding: 6px 10px;
    border-width: 0 0 2px;
    border-color: var(--line-soft);
    border-radius: 0;
    background: var(--paper);
    color: var(--ink);
    font-weight: 400;
    text-align: left;
    overflow-wrap: anywhere;
  }
  li button[aria-current="true"] {
    box-shadow: inset 0 0 0 3px var(--focus);
  }
  .tag {
    min-width: 2ch;
  }
  .species {
    font-size: 0.88rem;
  }
  .size {
    text-align: right;
  }
  .size .hint {
    display: block;
  }
  .remark {
    display: flex;
    grid-column: 1 / -1;
    gap: 6px;
    align-items: center;
    font-size: 0.8rem;
  }
  .flag {
    color: var(--caution);
    font-weight: 600;
  }
</style>
