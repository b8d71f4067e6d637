<script lang="ts">
  import { untrack } from "svelte";
  import type { SettingsChange } from "../../bindings/console";
  import { send } from "../api";
  import { t as common } from "../messages/common";
  import { t } from "../messages/setup";
  import Dialog from "../parts/Dialog.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import { Task } from "../work.svelte";
  import Methodologies from "./Methodologies.svelte";

  const { project, methodology, onclose }: { project: string; methodology: string | null; onclose: () => unknown } = $props();
  let chosen = $state(untrack(() => methodology));
  const task = new Task();

  async function save(): Promise<void> {
    const own = methodology ? [[methodology], ["declarations"]] : [["biomass", "target_uncertainty_fraction"]];
    const gone = own.flatMap((path) => [path, ["sources", ...path], ["uncertainties", ...path]]).map((path) => ({ path, value: null }));
    const change: SettingsChange = { changes: [...gone, { path: ["methodology"], value: chosen }] };
    if (chosen === methodology || (await task.run(() => send("PUT", `projects/${project}/settings`, change)))) onclose();
  }
</script>

<Dialog title={t("methodology.change")} {onclose}>
  <Methodologies bind:chosen />
  {#if methodology && chosen !== methodology}<p class="notice">{t("methodology.consequence")}</p>{/if}
  <Outcome {task} />
  <p><button class="primary" onclick={save}>{common("save")}</button></p>
</Dialog>
