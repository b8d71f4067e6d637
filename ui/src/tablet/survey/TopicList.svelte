<!-- The topics, each with whether it is complete. -->
<script lang="ts">
  import type { FormTopic } from "../../bindings/tablet";
  import Icon from "../parts/Icon.svelte";
  import { t } from "../words";

  const { topics, onopen }: { topics: FormTopic[]; onopen: (topic: string) => void } = $props();
</script>

<ul>
  {#each topics as { id, title, problems } (id)}
    <li>
      <button class:open={problems > 0} onclick={() => onopen(id)}>
        <Icon name={problems > 0 ? "flag" : "tick"} />
        <span>{title}</span>
        {#if problems > 0}<small>{t("topic.open", { n: problems })}</small>{/if}
      </button>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 16rem), 1fr));
    gap: var(--gap);
    list-style: none;
  }
  button {
    width: 100%;
    height: 100%;
    text-align: left;
  }
  span {
    flex: 1;
    overflow-wrap: anywhere;
  }
  .open {
    border-color: var(--caution);
    background: var(--caution-wash);
    color: var(--caution);
  }
</style>
