<!-- @component A form's errors and warnings, by sheet and row. None is left out. -->
<script lang="ts">
  import type { Questionnaire } from "../../bindings/console";
  import { t as common } from "../messages/common";
  import { t } from "../messages/survey";

  const { form }: { form: Questionnaire } = $props();
</script>

{#each ["errors", "warnings"] as const as weight (weight)}
  {#if form[weight].length > 0}
    <details class="notice" class:bad={weight === "errors"} open={weight === "errors"}>
      <summary>{t(`form.${weight}`, { n: form[weight].length })}</summary>
      <ul>
        {#each form[weight] as { sheet, row, column, problem, cure }, index (index)}
          <li>
            <b>{[sheet, common("row", { row }), column].filter(Boolean).join(", ")}:</b>
            <span lang="en">{problem}. {cure}.</span>
          </li>
        {/each}
      </ul>
    </details>
  {/if}
{/each}
