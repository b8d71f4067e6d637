<!-- @component The design of a sample, the quotas that it comes to, and the draw. -->
<script lang="ts">
  import type { DrawnSample, SampleDesign, SampleRule, Survey } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { send } from "../api";
  import { t as common } from "../messages/common";
  import { t } from "../messages/survey";
  import Dialog from "../parts/Dialog.svelte";
  import FaultList from "../parts/FaultList.svelte";
  import NumberInput from "../parts/NumberInput.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Section from "../parts/Section.svelte";
  import { Task } from "../work.svelte";
  import Counts from "./Counts.svelte";
  import { titleOf } from "./survey";

  const { route, survey }: { route: string; survey: Survey } = $props();
  const { rule: demanded, campaigns, groups, teams: enrolled } = $derived(survey.progress);
  const offered = $derived(survey.questionnaires.filter((it) => it.version !== null && !it.is_closed));
  const rules = $derived([
    ...(["tenth", "communities", "krejcie_morgan", "quotas"] as const),
    ...(campaigns.length > 0 ? (["follow_up", "reinterviews"] as const) : []),
  ]);
  const newSeed = (): string => `${crypto.getRandomValues(new Uint32Array(1))[0]}`;
  const task = new Task();

  let chosen = $state<SampleRule["rule"]>();
  const rule = $derived(chosen ?? demanded.rule);
  const isOfEarlier = $derived(rule === "follow_up" || rule === "reinterviews");
  let campaign = $state("");
  let form = $state("");
  let group: string | null = $state(null);
  let earlier = $state<string>();
  let size = $state<number>();
  let percent: number | undefined = $state(10);
  let reserve: number | undefined = $state(30);
  let seed = $state(newSeed());
  let teams: string[] = $state([]);
  let planned = $state.raw<{ design: SampleDesign; sample: DrawnSample }>();

  function ruleInFull(): SampleRule {
    const of = earlier ?? "";
    if (rule === "quotas") return { rule, size: size ?? 0 };
    if (rule === "reinterviews") return { rule, of, percent: percent ?? 0 };
    return rule === "follow_up" ? { rule, of } : { rule };
  }

  function plan(event: SubmitEvent): void {
    event.preventDefault();
    const names = { campaign: campaign.trim(), seed: seed.trim(), form, group, teams: [...teams] };
    const design = { ...names, rule: ruleInFull(), reserve_percent: reserve ?? 0 };
    void task.run(async () => (planned = { design, sample: await send("POST", `${route}/sample?preview=true`, design) }));
  }

  async function draw(design: SampleDesign): Promise<void> {
    if (await task.run(() => send("POST", `${route}/sample`, design))) location.hash = addressOf("survey", "progress");
  }
</script>

<Section id="drawing" title={t("draw.title")} lead={t("draw.lead")}>
  <form class="stack" onsubmit={plan}>
    <label class="field">
      {t("draw.rule")}
      <select bind:value={() => rule, (picked) => (chosen = picked)}>
        {#each rules as name (name)}
          <option value={name}>{name === demanded.rule ? t("draw.demanded", { rule: t(`rule.${name}`) }) : t(`rule.${name}`)}</option>
        {/each}
      </select>
    </label>
    <div class="fields">
      <label>{t("draw.campaign")}<input bind:value={campaign} required maxlength="100" /></label>
      {#if isOfEarlier}
        <label>
          {t("draw.earlier")}
          <select bind:value={earlier}>{#each campaigns as name (name)}<option>{name}</option>{/each}</select>
        </label>
      {/if}
      {#if rule === "quotas"}<label>{t("draw.size")}<NumberInput bind:value={size} whole required /></label>{/if}
      {#if rule === "reinterviews"}<label>{t("draw.percent")}<NumberInput bind:value={percent} whole required /></label>{/if}
      <label>
        {t("questionnaire")}
        <select bind:value={form}>
          <option value="">{t("draw.usual")}</option>
          {#each offered as it (it.id)}<option value={it.id}>{titleOf(it)}</option>{/each}
        </select>
      </label>
      {#if groups.length > 0}
        <label>
          {t("draw.group")}
          <select bind:value={group}>
            <option value={null}>{common("all")}</option>
            {#each groups as name (name)}<option>{name}</option>{/each}
          </select>
        </label>
      {/if}
      {#if rule !== "follow_up"}<label>{t("draw.reserve")}<NumberInput bind:value={reserve} whole required /></label>{/if}
      <label>{t("draw.seed")}<input bind:value={seed} required maxlength="100" /></label>
    </div>
    <fieldset class="row">
      <legend>{t("draw.teams")}</legend>
      {#each enrolled as name (name)}
        <label class="choice"><input type="checkbox" value={name} bind:group={teams} />{name}</label>
      {:else}
        <span class="soft">{t("draw.no-teams")}</span>
      {/each}
    </fieldset>
    <div class="row"><button class="primary">{t("draw.plan")}</button></div>
  </form>
  {#if !planned}<Outcome {task} />{/if}
</Section>

{#if planned}
  {@const { design, sample } = planned}
  {@const used = offered.find(({ id }) => id === sample.form)}
  <Dialog title={design.campaign} onclose={() => (planned = undefined)}>
    <p>{t("questionnaire")}: <b>{used ? titleOf(used) : sample.form}</b></p>
    <Counts
      label={t("draw.plan")}
      names={[t("quota"), t("team")]}
      numbers={[t("draw.population"), t("wanted"), t("reserves")]}
      rows={sample.quotas.map((it) => ({ names: [it.quota, it.team ?? t("any-team")], numbers: [it.population, it.wanted, it.reserves] }))}
      totalled
    />
    {#if sample.warnings.length > 0}<div class="notice"><FaultList faults={{ listed: sample.warnings, unlisted: 0 }} /></div>{/if}
    <p>{t("draw.final")}</p>
    <Outcome {task} />
    <div class="row"><button class="primary" onclick={() => draw(design)}>{t("draw.confirm")}</button></div>
  </Dialog>
{/if}
