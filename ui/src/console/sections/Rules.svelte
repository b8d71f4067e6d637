<!-- @component The methodology's rules: those that are not met in plain view, and the others a click away. -->
<script lang="ts">
  import type { Rule } from "../../bindings/console";
  import { t } from "../messages/results";
  import { proseInWords } from "../names";
  import Explained from "../parts/Explained.svelte";
  import Section from "../parts/Section.svelte";

  const TONES = { met: "good", not_met: "bad", needs_declaration: "" };
  const { rules }: { rules: Rule[] } = $props();
  const having = (verdict: Rule["verdict"]): Rule[] => rules.filter((rule) => rule.verdict === verdict);
  const [met, unmet, undeclared] = $derived([having("met"), having("not_met"), having("needs_declaration")]);
</script>

{#snippet list(rules: Rule[])}
  <ul class="ruled">
    {#each rules as { rule, verdict, finding, figure }, index (index)}
      <li>
        <p><span class="badge {TONES[verdict]}">{t(`verdict.${verdict}`)}</span> <span lang="en">{proseInWords(rule)}</span></p>
        <p class="soft"><span lang="en">{proseInWords(finding)}.</span> {#if figure}<Explained {figure} text={t("rules.figure")} />{/if}</p>
      </li>
    {/each}
  </ul>
{/snippet}

<Section id="rules" title={t("rules.title")} lead={t("rules.lead", { met: met.length, n: rules.length })}>
  {#if unmet.length > 0}{@render list(unmet)}{/if}
  {#each [["declare", undeclared], ["met", met]] as const as [key, some] (key)}
    {#if some.length > 0}
      <details>
        <summary>{t(`rules.${key}`, { n: some.length })}</summary>
        {@render list(some)}
      </details>
    {/if}
  {/each}
</Section>
