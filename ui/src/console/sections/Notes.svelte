<script lang="ts">
  import type { Overview } from "../../bindings/console";
  import { t } from "../messages/results";
  import { proseInWords, settingInWords, valueInWords } from "../names";
  import Section from "../parts/Section.svelte";

  /** More than this would push the rest of the page out of sight. */
  const MOST_WARNINGS_OPEN = 8;
  const { overview }: { overview: Overview } = $props();
  const { warnings, readings, defaults } = $derived(overview);
</script>

<Section id="notes" title={t("notes.title")}>
  {#if warnings.length > 0}
    <details class="notice" open={warnings.length <= MOST_WARNINGS_OPEN}>
      <summary>{t("notes.warnings", { n: warnings.length })}</summary>
      <ul>
        {#each warnings as warning, index (index)}<li lang="en">{proseInWords(warning)}</li>{/each}
      </ul>
    </details>
  {/if}
  {#if readings.length > 0}
    <details>
      <summary>{t("notes.readings", { n: readings.length })}</summary>
      <ul>
        {#each readings as { id, equations, text, may_credit_more } (id)}
          <li>
            <span lang="en">{text} <span class="hint">({equations}; {id})</span></span>
            {#if may_credit_more}<span class="badge">{t("notes.accept")}</span>{/if}
          </li>
        {/each}
      </ul>
    </details>
  {/if}
  {#if defaults.length > 0}
    <details>
      <summary>{t("notes.defaults", { n: defaults.length })}</summary>
      <ul>
        {#each defaults as { name, value, source }, index (index)}
          <li>{settingInWords(name)}: <b>{valueInWords(name, value)}</b> <span class="soft" lang="en">· {source}</span></li>
        {/each}
      </ul>
    </details>
  {/if}
</Section>
