<!-- All that an unusual stem needs: its fate, its tape, its point of measurement, a fork, a clinometer, photos. -->
<script lang="ts">
  import type { StemDraft, StemStatus, Tally } from "../../bindings/tablet";
  import Choice from "../parts/Choice.svelte";
  import Refused from "../parts/Refused.svelte";
  import Sheet from "../parts/Sheet.svelte";
  import Photos from "../photos/Photos.svelte";
  import { fieldName, t } from "../words";
  import Clinometer from "./Clinometer.svelte";
  import Declared from "./Declared.svelte";
  import EntryInput from "./EntryInput.svelte";
  import type { Opened } from "./opened.svelte";
  import type { Session } from "./session.svelte";

  interface Props {
    session: Session;
    tally: Tally;
    draft: StemDraft;
    page: Opened["page"];
    onclose: () => void;
  }
  let { session, tally, draft, page = $bindable(), onclose }: Props = $props();
  const STATUSES: StemStatus[] = ["live", "dead_with_branches", "dead_large_branches", "cut", "fallen", "missing"];
  const entry = $derived(draft.entry);
  /** A photo belongs to a saved stem. */
  const pictured = $derived(draft.correcting === null ? tally.stems[0] : { id: draft.correcting, tag: entry.tag });

  function fork(): void {
    if (tally.fork) session.takeUp({ tag: tally.fork.tag, species: tally.fork.species, tree: tally.fork.tree });
    onclose();
  }
</script>

{#key page}
  <Sheet title={t(`more.${page ?? "title"}`, { tag: pictured?.tag ?? "" })} {onclose}>
    {#if page === undefined}
      <Choice
        label={t("field.status")}
        options={STATUSES}
        value={entry.status}
        word={(status) => t(`status.${status}`)}
        onchoose={(status) => {
          session.set({ status });
          onclose();
        }}
      />
      {#each tally.declared as column (column.name)}<Declared {session} {entry} {column} />{/each}
      <nav>
        <button onclick={() => (page = "tape")}>{t("more.tape")}</button>
        <button onclick={() => (page = "clinometer")}>{t("more.clinometer")}</button>
        <button onclick={() => (page = "fork")}>{t("more.fork")}</button>
        <button disabled={!pictured} onclick={() => (page = "photos")}>{t("more.photos", { tag: pictured?.tag ?? "" })}</button>
      </nav>
      <EntryInput {session} {entry} name="note" label={t("field.note")} />
    {:else if page === "tape"}
      <Choice
        label={t("tape.reads")}
        options={["diameter", "girth"] as const}
        value={entry.is_girth ? "girth" : "diameter"}
        word={(reads) => t(`tape.${reads}`)}
        onchoose={(reads) => session.set({ is_girth: reads === "girth" })}
      />
      <p class="hint">{t("tape.note")}</p>
      <div class="beside">
        <EntryInput {session} {entry} name="pom_height_m" label={`${fieldName("pom_height_m")} m`} isNumber />
        {#if tally.revisit}
          <EntryInput {session} {entry} name="old_pom_dbh_cm" label={`${fieldName("old_pom_dbh_cm")} cm`} isNumber />
        {/if}
      </div>
      <p class="hint">{t("tape.point")}</p>
      <button aria-pressed={entry.is_estimated} onclick={() => session.set({ is_estimated: !entry.is_estimated })}>
        {t("tape.estimated")}
      </button>
    {:else if page === "clinometer"}
      <Clinometer {session} {entry} />
    {:else if page === "fork"}
      <p>{t("fork.note")}</p>
      {#if tally.fork && draft.correcting === null}
        <button onclick={fork}>{t("fork.further", { tree: tally.fork.tree, tag: tally.fork.tag })}</button>
      {/if}
      <EntryInput {session} {entry} name="tree" label={t("fork.tree")} />
      {#if tally.revisit}<EntryInput {session} {entry} name="replaces_tag" label={t("fork.replaces")} />{/if}
    {:else if pictured}
      <Photos record={pictured.id} />
      <Refused />
    {/if}
    <button class="primary" onclick={onclose}>{t("done")}</button>
  </Sheet>
{/key}

<style>
  nav {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(13rem, 1fr));
    gap: var(--gap);
  }
  nav button:enabled:not(:active) {
    border-color: var(--brand);
    background: var(--brand-wash);
  }
  nav button {
    padding-inline: 6px;
  }
</style>
