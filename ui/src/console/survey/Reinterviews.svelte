<script lang="ts">
  import type { Reinterview } from "../../bindings/console";
  import { NO_VALUE } from "../../shared/numbers";
  import { t } from "../messages/survey";
  import Section from "../parts/Section.svelte";

  const { reinterviews }: { reinterviews: Reinterview[] } = $props();
  const worstFirst = $derived([...reinterviews].sort((a, b) => b.differing.length - a.differing.length));
</script>

{#if reinterviews.length > 0}
  <Section id="reinterviews" title={t("again.title")} lead={t("again.lead")}>
    {#each worstFirst as { household, campaign, compared, differing }, index (index)}
      {@const summary = t("again.one", { household, campaign, n: differing.length, compared })}
      {#if differing.length > 0}
        <details>
          <summary>{summary}</summary>
          <ul>
            {#each differing as [question, first, second] (question)}
              <li><code>{question}</code> {t("again.pair", { first: first || NO_VALUE, second: second || NO_VALUE })}</li>
            {/each}
          </ul>
        </details>
      {:else}
        <p>{summary}</p>
      {/if}
    {/each}
  </Section>
{/if}
