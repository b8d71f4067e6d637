<script lang="ts">
  import type { Goal, Uncertainty } from "../../bindings/console";
  import { api } from "../api";
  import { app } from "../app.svelte";
  import { t } from "../messages/uncertainty";
  import { sampleInWords } from "../names";
  import Section from "../parts/Section.svelte";
  import { inFull, rounded } from "../words";

  const { project, uncertainty }: { project: string; uncertainty: Uncertainty } = $props();
  const { review, revision, outlined } = $derived(uncertainty);
  /** The revision from which a plan was chosen. Its buttons rest until the plans of a later one are here. */
  let chosenAt: number | null = $state(null);
  let done = $state("");
  let refusal = $state("");

  async function assign(goal: Goal): Promise<void> {
    [chosenAt, done, refusal] = [revision, "", ""];
    try {
      done = t("plans.done", { n: (await api.assign(project, { revision, goal })).added });
    } catch (error) {
      [chosenAt, refusal] = [null, app.explain(error)];
    }
    await app.refresh();
  }
</script>

<Section id="plans" title={t("plans.title")} lead={t(review.plans.length > 0 ? "plans.lead" : "plans.none")}>
  <div class="plans">
    {#each review.plans as { goal, more, cost, regained_tco2e }, plan (goal)}
      {@const unassigned = (uncertainty.unassigned[plan] ?? []).reduce((sum, count) => sum + count, 0)}
      {@const rests = !app.mayEdit || unassigned === 0 || chosenAt === revision}
      <div class="plan" role="group" aria-labelledby="plan-{goal}">
        <h3 id="plan-{goal}">{t(`goal.${goal}`)}</h3>
        <p class="soft">{t(`goal.${goal}.about`)}</p>
        <ul>
          {#each review.samples as sample, index (index)}
            {#if more[index]}
              <li>
                <b>{t("plans.more", { n: rounded(more[index], 0) })}</b>
                {sampleInWords(sample.name)}
                {#if !outlined[index]}
                  <span class="soft">{t(sample.table === "households" ? "plans.choose" : "plans.no-outline")}</span>
                {/if}
              </li>
            {/if}
          {/each}
        </ul>
        <p>
          {t("plans.cost", { cost: inFull(cost) })}
          {#if (regained_tco2e ?? 0) >= 0.5}{t("plans.regains", { tco2e: rounded(regained_tco2e, 0) })}{/if}
        </p>
        <button class="primary" aria-disabled={rests} onclick={() => rests || assign(goal)}>
          {t("plans.assign", { n: unassigned })}
        </button>
      </div>
    {/each}
  </div>
  <p role="status">{done}</p>
  {#if refusal}<p class="notice bad" role="alert">{refusal}</p>{/if}
</Section>

<style>
  .plans {
    display: flex;
    flex-wrap: wrap;
    gap: 16px;
  }

  .plan {
    display: flex;
    flex: 1 1 20rem;
    flex-direction: column;
    align-items: start;
    gap: 10px;
    padding: 16px;
    border: 1px solid var(--line-soft);
    border-radius: var(--radius);
  }

  h3 {
    font-size: 1rem;
  }

  button {
    margin-top: auto;
  }
</style>
