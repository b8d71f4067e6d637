<!-- Opens a visit, or corrects the one whose id is given. -->
<script lang="ts">
  import { onMount } from "svelte";
  import type { AssignedPlot, ProjectLists, VisitEntry } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import { commands } from "../commands";
  import { measuring } from "../measuring";
  import { keep, recall } from "../memo";
  import Choice from "../parts/Choice.svelte";
  import Notice from "../parts/Notice.svelte";
  import Screen from "../parts/Screen.svelte";
  import { measured, t } from "../words";

  const { project, id, assigned }: { project: ProjectLists; id?: string; assigned?: AssignedPlot } = $props();
  const memo = $derived(`visit/${id ?? "new"}`);
  let entry = $state<VisitEntry>();

  async function start(): Promise<VisitEntry> {
    if (assigned) {
      const { plot, campaign, stratum } = assigned;
      return measuring.plannedVisit({ ...project.next_visit, plot, campaign, stratum: stratum || project.next_visit.stratum });
    }
    if (id === undefined) return project.next_visit;
    const { plot, campaign, date, stratum, design, slope_deg, note, checks_campaign } = (await commands.tally(id, 0)).visit;
    const slope = slope_deg === null ? "" : measured(slope_deg);
    return { plot, campaign, date, stratum, design, slope, slope_unit: "degrees", note, checks_campaign };
  }

  onMount(() => {
    const load = async (): Promise<void> => {
      app.project = await commands.project();
      entry = await recall(memo, await start());
    };
    void app.report(load());
    // The draft is for a kill. One that was left on purpose would bring an old date to a later visit.
    const name = memo;
    return () => void app.report(keep(name, null));
  });

  $effect(() => {
    if (entry) void app.report(keep(memo, $state.snapshot(entry)));
  });

  function save(event: SubmitEvent, typed: VisitEntry): void {
    event.preventDefault();
    void app.attempt(async () => {
      if (id !== undefined) return commands.correctVisit(id, typed).then(() => app.back());
      const { id: visit, position, stems, progress } = await commands.openVisit(typed);
      const isUntouched = !position && stems === 0 && progress === "in_progress";
      if (!isUntouched) return app.back({ screen: "visit", visit });
      return app.back({ screen: "visit", visit }, { screen: "tally", visit }, { screen: "position", visit });
    });
  }
</script>

<Screen title={t(id === undefined ? "visit.new" : "visit.correct")}>
  {#if entry}
    {@const form = entry}
    <form class="stack" onsubmit={(event) => save(event, $state.snapshot(form))}>
      <div class="beside">
        <label>
          {t("field.plot")}<input name="plot" bind:value={entry.plot} autocomplete="off" spellcheck="false" />
        </label>
        <label>{t("field.campaign")}<input name="campaign" bind:value={entry.campaign} autocomplete="off" /></label>
        <label>{t("field.date")}<input name="date" bind:value={entry.date} autocomplete="off" /></label>
      </div>
      <Choice
        label={t("field.stratum")}
        options={project.strata}
        value={form.stratum}
        onchoose={(to) => (form.stratum = to)}
      />
      {#if project.strata.length === 0}<Notice tone="caution">{t("visit.noStrata")}</Notice>{/if}
      <Choice
        label={t("field.design")}
        options={project.designs}
        value={form.design}
        onchoose={(to) => (form.design = to)}
      />
      <div class="beside">
        <label>
          {t("field.slope_deg")}
          <input name="slope" bind:value={entry.slope} inputmode="decimal" autocomplete="off" />
        </label>
        <Choice
          label={t("slope.unit")}
          options={["degrees", "percent"] as const}
          value={form.slope_unit}
          word={(unit) => t(`slope.${unit}`)}
          onchoose={(to) => (form.slope_unit = to)}
        />
      </div>
      <p class="hint">{t("slope.note")}</p>
      <label>
        {t("blind.campaign")}
        <input
          name="checks_campaign"
          bind:value={() => form.checks_campaign ?? "", (typed) => (form.checks_campaign = typed)}
          autocomplete="off"
        />
      </label>
      <label>{t("field.note")}<input name="note" bind:value={entry.note} autocomplete="off" /></label>
      <button class="primary">{t(id === undefined ? "visit.open" : "save")}</button>
    </form>
  {/if}
</Screen>
