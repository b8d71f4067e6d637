<!-- @component The laboratory's sheet: what it would change, and then saving that. -->
<script lang="ts">
  import type { Amended, LaboratoryResults, SheetReading } from "../../bindings/console";
  import { send, upload } from "../api";
  import { t as common } from "../messages/common";
  import { t } from "../messages/merge";
  import { columnInWords, recordInWords, valueInWords } from "../names";
  import FileButton from "../parts/FileButton.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import { Task } from "../work.svelte";

  const HEADINGS = ["bag", "dry_mass_g", "bulk_density_g_cm3", "carbon_fraction"];
  const MOST_LISTED = 200;

  const { project }: { project: string } = $props();
  let read: { file: string; reading: SheetReading } | null = $state.raw(null);
  const task = new Task();

  async function look(file: File): Promise<void> {
    read = null;
    read = { file: file.name, reading: await upload(`projects/${project}/laboratory/sheet`, file) };
  }

  async function save(file: string, { changes }: SheetReading): Promise<string> {
    const asText = (values: object): Record<string, string> => Object.fromEntries(Object.entries(values).map(([name, it]) => [name, `${it}`]));
    const results = Object.fromEntries(changes.map(([{ record }, values]) => [record.id, asText(values)]));
    const sent: LaboratoryResults = { results, reason: `${t("lab.reason")}: ${file}` };
    const { records } = await send<Amended>("POST", `projects/${project}/laboratory`, sent);
    read = null;
    return t("sheet.done", { n: records });
  }
</script>

<Section id="sheet" title={t("sheet.title")} lead={t("sheet.lead")}>
  <div class="row">
    <FileButton label={t("sheet.choose")} accept=".csv,.txt,.xlsx,.xls,.ods" onchoose={([file]) => task.run(() => look(file))} />
    {#each HEADINGS as heading (heading)}<code title={columnInWords(heading)}>{heading}</code>{/each}
  </div>
  <Outcome {task} />
  {#if read}
    {@const { file, reading } = read}
    {@const { changes, unchanged } = reading}
    <p role="status"><b>{file}</b> · {t("sheet.summary", { changes: changes.length, unchanged })}</p>
    {#each ["unknown", "ambiguous"] as const as why (why)}
      {#if reading[why].length > 0}<p class="notice">{t(`sheet.${why}`, { bags: reading[why].join(", ") })}</p>{/if}
    {/each}
    {#each reading.warnings.slice(0, 10) as warning, index (index)}<p class="notice" lang="en">{warning}</p>{/each}
    {#if changes.length > 0}
      <Scrolling label={t("sheet.title")}>
        <table class="wrapping">
          <thead>
            <tr>
              {#each [t("lab.search"), t("sheet.sample"), t("sheet.results")] as heading, at (at)}<th scope="col">{heading}</th>{/each}
            </tr>
          </thead>
          <tbody>
            {#each changes.slice(0, MOST_LISTED) as [sample, values] (sample.record.id)}
              <tr>
                <th scope="row">{sample.bag}</th>
                <td>{recordInWords(sample.record)}</td>
                <td>
                  {#each sample.results.filter(([column]) => column in values) as [column, held] (column)}
                    <p>
                      {columnInWords(column)}: <b>{valueInWords(column, values[column])}</b>
                      {#if held !== null}<span class="badge">{t("sheet.replaces", { value: valueInWords(column, held) })}</span>{/if}
                    </p>
                  {/each}
                </td>
              </tr>
            {/each}
          </tbody>
        </table>
      </Scrolling>
      {#if changes.length > MOST_LISTED}<p class="soft">{common("more", { n: changes.length - MOST_LISTED })}</p>{/if}
      <div class="row">
        <button class="primary" onclick={() => task.run(() => save(file, reading))}>{t("sheet.apply", { n: changes.length })}</button>
        <button onclick={() => (read = null)}>{common("cancel")}</button>
      </div>
    {/if}
  {/if}
</Section>
