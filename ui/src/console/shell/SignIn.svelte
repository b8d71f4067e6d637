<script lang="ts">
  import { api } from "../api";
  import { app } from "../app.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/shell";
  import Refusal from "../parts/Refusal.svelte";
  import { Task } from "../work.svelte";
  import Door from "./Door.svelte";

  const task = new Task();
  let name = $state("");
  let password = $state("");

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (!(await task.run(async () => app.enter(await api.signIn({ name, password }))))) password = "";
  }
</script>

<Door lead={t("sign-in.lead")}>
  <form class="stack" onsubmit={submit}>
    <label class="field">{common("name")} <input bind:value={name} autocomplete="username" autocapitalize="none" required /></label>
    <label class="field">
      {t("password")}
      <input bind:value={password} type="password" autocomplete="current-password" required />
    </label>
    <Refusal refusal={task.refusal} />
    <button class="primary" aria-busy={task.busy}>{t("sign-in")}</button>
    <p class="hint">{t("sign-in.forgotten")} <code>standbook central user CENTRAL NAME</code></p>
  </form>
</Door>
