<!-- @component project.toml itself, for pasting one from elsewhere. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { SettingsChange } from "../../bindings/console";
  import { send } from "../api";
  import { t as common } from "../messages/common";
  import { t } from "../messages/setup";
  import Dialog from "../parts/Dialog.svelte";
  import FileButton from "../parts/FileButton.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import { Task } from "../work.svelte";

  const { project, current, onclose }: { project: string; current: string; onclose: () => unknown } = $props();
  const was = untrack(() => current);
  let text = $state(was);
  const task = new Task();

  async function save(): Promise<void> {
    if (await task.run(() => send("PUT", `projects/${project}/settings`, { was, text } satisfies SettingsChange))) onclose();
  }
</script>

<Dialog title={t("text")} wide {onclose}>
  <textarea bind:value={text} aria-label="project.toml" rows="20" spellcheck="false"></textarea>
  <Outcome {task} />
  <div class="row">
    <button class="primary" onclick={save}>{common("save")}</button>
    <FileButton label={t("text.open")} accept=".toml" onchoose={async ([file]) => (text = await file.text())} />
  </div>
</Dialog>

<style>
  textarea {
    font: 0.85rem/1.4 monospace;
  }
</style>
