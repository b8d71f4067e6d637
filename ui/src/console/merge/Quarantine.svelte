<!-- @component What revoked tablets have sent. Releasing is for good, so its button comes after what it would release. -->
<script lang="ts">
  import type { QuarantineShown, Release } from "../../bindings/console";
  import { get, send } from "../api";
  import { app } from "../app.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/merge";
  import { t as records } from "../messages/records";
  import { columnInWords, kindInWords } from "../names";
  import Outcome from "../parts/Outcome.svelte";
  import Refusal from "../parts/Refusal.svelte";
  import Section from "../parts/Section.svelte";
  import { moment } from "../words";
  import { fetched, Task } from "../work.svelte";

  const { project, revision }: { project: string; revision: number } = $props();
  const found = fetched(() => get<QuarantineShown[]>(`projects/${project}/quarantine`, { revision }));
  const task = new Task();

  function release(device: string, batches: Release): Promise<boolean> {
    return task.run(() => send("POST", `projects/${project}/quarantine/${device}`, batches).then(() => t("quarantine.released")));
  }
</script>

<Section id="quarantine" title={t("quarantine.title")} lead={t("quarantine.lead")}>
  <Outcome {task} />
  <Refusal refusal={found.refusal} />
  {#if found.value?.length === 0}<p>{t("quarantine.none")}</p>{/if}
  {#each found.value ?? [] as { device, crew, batches } (device)}
    {#each batches as { batch, received, changes, shown } (batch)}
      <details>
        <summary>{t("quarantine.batch", { crew, batch, n: changes, time: moment(received) })}</summary>
        <ul>
          {#each shown as { deed, kind, values }, index (index)}
            <li>
              {records(`deed.${deed}`)} · <b>{kindInWords(kind)}</b>
              <span class="soft">{values.map(([column, value]) => `${columnInWords(column)}: ${value}`).join(" · ")}</span>
            </li>
          {/each}
          {#if changes > shown.length}<li>{common("more", { n: changes - shown.length })}</li>{/if}
        </ul>
        {#if app.mayEdit}<button onclick={() => release(device, { last_batch: batch })}>{t("quarantine.release")}</button>{/if}
      </details>
    {/each}
  {/each}
</Section>

<style>
  button {
    margin-top: 12px;
  }
</style>
