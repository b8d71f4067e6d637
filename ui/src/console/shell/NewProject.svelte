<!-- @component The form that creates a project, and leads on to setting it up. -->
<script lang="ts">
  import type { NewProject } from "../../bindings/console";
  import { redirect } from "../address.svelte";
  import { send } from "../api";
  import { app } from "../app.svelte";
  import { t } from "../messages/setup";
  import Outcome from "../parts/Outcome.svelte";
  import Methodologies from "../setup/Methodologies.svelte";
  import { Task } from "../work.svelte";

  const { ondone }: { ondone?: () => unknown } = $props();
  const project: NewProject = $state({ name: "", methodology: null });
  const task = new Task();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void task.run(async () => {
      const id = await send<string>("POST", "projects", project);
      redirect("setup");
      await app.choose(id);
      ondone?.();
    });
  }
</script>

<form class="stack" onsubmit={submit}>
  <label class="field">{t("new.name")}<input bind:value={project.name} maxlength="200" required /></label>
  <Methodologies bind:chosen={project.methodology} />
  <Outcome {task} />
  <p><button class="primary">{t("new.create")}</button></p>
</form>
