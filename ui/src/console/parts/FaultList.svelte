<!-- @component Faults, each with its place and its cure. Central words them, in English. -->
<script lang="ts">
  import type { Fault, Faults } from "../../bindings/console";
  import { t } from "../messages/common";

  const MOST_SHOWN = 20;
  const { faults }: { faults: Faults } = $props();
  const unshown = $derived(faults.unlisted + Math.max(0, faults.listed.length - MOST_SHOWN));

  function place({ file, row, column }: Fault): string {
    const parts = [file, row !== null && t("row", { row }), column].filter(Boolean);
    return parts.length > 0 ? `${parts.join(", ")}:` : "";
  }
</script>

<ul>
  {#each faults.listed.slice(0, MOST_SHOWN) as fault, index (index)}
    <li><b>{place(fault)}</b> <span lang="en">{fault.problem}. {fault.cure}.</span></li>
  {/each}
  {#if unshown > 0}<li>{t("more", { n: unshown })}</li>{/if}
</ul>
