<script lang="ts">
  import type { PasswordChange, Session } from "../../bindings/console";
  import { send } from "../api";
  import { app } from "../app.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/shell";
  import Dialog from "../parts/Dialog.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import { Task } from "../work.svelte";
  import NewPassword from "./NewPassword.svelte";

  const { onclose }: { onclose: () => unknown } = $props();
  const task = new Task();
  const change: PasswordChange = $state({ old: "", new: "" });

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void task.run(async () => {
      app.enter(await send<Session>("PUT", "password", change));
      return t("password.changed");
    });
  }
</script>

<Dialog title={t("password.change")} {onclose}>
  <form class="stack" onsubmit={submit}>
    <label class="field">
      {t("password.old")}
      <input bind:value={change.old} type="password" autocomplete="current-password" required />
    </label>
    <NewPassword bind:password={change.new} />
    <Outcome {task} />
    <p><button class="primary">{common("save")}</button></p>
  </form>
</Dialog>
