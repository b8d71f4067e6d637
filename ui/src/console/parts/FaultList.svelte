<!-- @component Faults, each with its place and its cure. Central words them, in English. -->
<script lang="ts">
  import type { Fault, Faults } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { t } from "../messages/common";
  import { kindInWords, settingInWords } from "../names";

  const MOST_SHOWN = 20;
  /** `linked` is for faults in the project itself, and not in an upload: each then leads to where it is mended. */
  const { faults, linked = false }: { faults: Faults; linked?: boolean } = $props();
  const unshown = $derived(faults.unlisted + Math.max(0, faults.listed.length - MOST_SHOWN));

  function place({ file, row, column }: Fault): string {
    const parts = [file, row !== null && t("row", { row }), column].filter(Boolean);
    return parts.length > 0 ? `${parts.join(", ")}:` : "";
  }

  function link(fault: Fault): { href: string; words: string } | null {
    const { file, column } = fault;
    if (file === "project.toml" && column) return { href: addressOf("setup", "parameters", column), words: `${settingInWords(column)}:` };
    const table = /^(\w+)\.csv$/.exec(file ?? "")?.[1];
    return table ? { href: addressOf("setup", "tables"), words: place({ ...fault, file: kindInWords(table) }) } : null;
  }
</script>

<ul>
  {#each faults.listed.slice(0, MOST_SHOWN) as fault, index (index)}
    {@const to = linked && link(fault)}
    <li>
      <b>{#if to}<a href={to.href}>{to.words}</a>{:else}{place(fault)}{/if}</b>
      <span lang="en">{fault.problem}. {fault.cure}.</span>
    </li>
  {/each}
  {#if unshown > 0}<li>{t("more", { n: unshown })}</li>{/if}
</ul>
