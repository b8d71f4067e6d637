<script lang="ts">
  import type { Assignment } from "../../bindings/console";
  import { formatMeasured, NO_VALUE } from "../../shared/numbers";
  import { t } from "../messages/uncertainty";
  import { choiceInWords } from "../names";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";

  const HEADINGS = ["name", "stage", "measure", "campaign", "where", "position", "crew"] as const;
  const LISTED_AT_FIRST = 25;

  const { assignments }: { assignments: Assignment[] } = $props();
  let showsAll = $state(false);
  const open = $derived(assignments.filter(({ stage }) => stage === "open" || stage === "begun").length);
  const done = $derived(assignments.filter(({ stage }) => stage === "done").length);
  const lead = $derived(assignments.length > 0 ? t("assignments.lead", { open, done }) : t("assignments.none"));
</script>

<Section id="assignments" title={t("assignments.title")} {lead}>
  {#if assignments.length > 0}
    <Scrolling label={t("assignments.title")}>
      <table>
        <thead>
          <tr>
            {#each HEADINGS as key (key)}<th scope="col">{t(`assignments.${key}`)}</th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each showsAll ? assignments : assignments.slice(0, LISTED_AT_FIRST) as it, index (index)}
            <tr>
              <th scope="row">{it.name}</th>
              <td>{t(`stage.${it.stage}`)}</td>
              <td>{choiceInWords(it.measure)}</td>
              <td>{it.campaign}</td>
              <td>{[it.stratum, it.community, it.note].filter(Boolean).join(", ") || NO_VALUE}</td>
              <td>{it.position?.map((part) => formatMeasured(part, "en")).join(", ") ?? t("assignments.no-position")}</td>
              <td>{it.crew ?? t("assignments.any-crew")}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Scrolling>
    {#if assignments.length > LISTED_AT_FIRST}
      <p>
        <button onclick={() => (showsAll = !showsAll)}>
          {showsAll ? t("assignments.fewer") : t("assignments.all", { n: assignments.length })}
        </button>
      </p>
    {/if}
  {/if}
</Section>
