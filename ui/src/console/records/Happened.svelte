<!-- @component One line of a history: what was done, by whom, and why. -->
<script lang="ts">
  import type { Happening } from "../../bindings/console";
  import { t } from "../messages/records";
  import { columnInWords, valueInWords } from "../names";
  import { when, who } from "./records";

  const { happening }: { happening: Happening } = $props();
  const isFirst = $derived(happening.deed === "create");
</script>

<p><b>{t(`deed.${happening.deed}`)}</b> <span class="soft">· {who(happening)} · {when(happening)}</span></p>
{#if happening.remark}<p class="remark">{happening.remark}</p>{/if}
{#if happening.values.length > 0}
  <p class="values" class:hint={isFirst}>
    {#each happening.values as { column, from, to, withheld } (column)}
      <span>
        {columnInWords(column)}:
        {#if withheld}{t("withheld")}{:else if isFirst}{valueInWords(column, to)}{:else}{valueInWords(column, from)} → <b>{valueInWords(column, to)}</b>{/if}
      </span>
    {/each}
  </p>
{/if}

<style>
  .remark {
    width: fit-content;
    margin-block: 4px;
    padding: 4px 10px;
    border-radius: 6px;
    background: var(--ground);
    white-space: pre-line;
  }

  .values {
    display: flex;
    flex-wrap: wrap;
    gap: 0 16px;
  }
</style>
