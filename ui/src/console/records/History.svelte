<script lang="ts">
  import type { Happening } from "../../bindings/console";
  import { t } from "../messages/records";
  import Section from "../parts/Section.svelte";
  import Happened from "./Happened.svelte";

  const { history }: { history: Happening[] } = $props();
</script>

<Section id="history" title={t("history")} lead={t("history.lead")}>
  <ol>
    {#each history as happening, index (index)}<li><Happened {happening} /></li>{/each}
  </ol>
</Section>

<style>
  ol {
    gap: 0;
    padding-left: 5px;
    list-style: none;
  }

  li {
    position: relative;
    padding: 0 0 14px 18px;
    border-left: 2px solid var(--line-soft);
  }

  li:last-child {
    padding-bottom: 0;
    border-color: transparent;
  }

  li::before {
    position: absolute;
    top: 5px;
    left: -7px;
    width: 12px;
    height: 12px;
    border-radius: 50%;
    background: var(--brand);
    content: "";
  }
</style>
