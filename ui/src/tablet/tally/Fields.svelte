<!-- The tag, diameter and height. They are buttons and not inputs, so that the system's keyboard stays away. -->
<script lang="ts">
  import { describeNest, measured, rounded, t } from "../words";
  import { describeEarlier } from "./describe";
  import { FIELDS, type Typing } from "./keys";
  import type { Session } from "./session.svelte";

  const { session, typing }: { session: Session; typing: Typing } = $props();
  const entry = $derived(typing.draft.entry);
  const nest = $derived(session.hint?.nest);
  const earlier = $derived(session.hint?.earlier);
  const sighted = $derived(session.hint?.sighted_m ?? undefined);
</script>

<div class="fields">
  {#each FIELDS as field (field)}
    {@const isActive = field === typing.draft.field}
    {@const isGirth = field === "dbh_cm" && entry.is_girth}
    {@const text = field === "height_m" && sighted !== undefined ? rounded(sighted, 1) : entry[field]}
    <button
      class:isGirth
      data-field={isGirth ? "girth_cm" : field}
      aria-current={isActive}
      onclick={() => session.enter(field)}
      onfocus={() => isActive || session.enter(field)}
    >
      <span class="name clipped">{t(isGirth ? "tally.girth_cm" : `tally.${field}`)}</span>
      <output class:long={text.length > 5} class:selected={isActive && typing.isSelected && text !== ""}>{text}</output>
    </button>
  {/each}
  <p
    id="nest"
    class="clipped"
    class:found={nest}
    class:outside={nest?.state === "too_thin"}
    aria-live="polite"
  >
    {#if nest && entry.is_girth}⌀ {measured(session.hint?.dbh_cm ?? null)} cm ·{/if}
    {nest ? describeNest(nest) : t("nest.hint")}
  </p>
  {#if session.tally?.revisit}
    <p id="earlier" class="clipped">
      {#if earlier}
        {session.tally.revisit.campaign}: <strong>{describeEarlier(earlier)}</strong> {earlier.species}
      {:else}
        {session.hint ? t("revisit.isNew") : "\u00a0"}
      {/if}
    </p>
  {/if}
</div>

<style>
  .fields {
    display: grid;
    grid-area: fields;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1.35fr) minmax(0, 1fr);
    gap: 4px var(--gap);
  }
  button {
    flex-direction: column;
    gap: 0;
    padding: 3px 2px;
    overflow: hidden;
  }
  button[aria-current="true"] {
    border-color: var(--focus);
    outline: 0;
    box-shadow: inset 0 0 0 3px var(--focus);
  }
  .name {
    max-width: 100%;
    color: var(--ink-soft);
    font-size: 0.74rem;
  }
  output {
    display: flex;
    align-items: center;
    height: clamp(2.1rem, 8vmin, 3.4rem);
    padding-inline: 3px;
    font-size: clamp(1.6rem, 6vmin, 2.6rem);
    font-weight: 700;
    overflow-wrap: anywhere;
  }
  .long {
    font-size: clamp(0.9rem, 3.4vmin, 1.4rem);
  }
  .selected {
    border-radius: 4px;
    background: var(--focus);
    color: var(--paper);
  }
  p {
    grid-column: 1 / -1;
    padding: 2px var(--gap);
    border-radius: 6px;
    color: var(--ink-soft);
    font-size: 0.88rem;
    text-align: center;
  }
  #earlier {
    order: -1;
    background: var(--brand-wash);
    color: var(--ink);
  }
  .isGirth .name {
    padding-inline: 6px;
    border-radius: 4px;
    background: var(--caution);
    color: var(--paper);
  }
  .found {
    background: var(--ink);
    color: var(--paper);
    font-weight: 700;
  }
  .outside {
    background: var(--caution-wash);
    color: var(--caution);
  }
</style>
