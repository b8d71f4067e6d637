<!-- @component Where a one-time link leads: its holder chooses a password, and the first administrator a name too. -->
<script lang="ts">
  import type { LinkAcceptance, Session, Welcome } from "../../bindings/console";
  import { redirect } from "../address.svelte";
  import { send } from "../api";
  import { app } from "../app.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/shell";
  import Refusal from "../parts/Refusal.svelte";
  import { fetched, Task } from "../work.svelte";
  import Door from "./Door.svelte";
  import NewPassword from "./NewPassword.svelte";

  const { secret }: { secret: string } = $props();
  const link = fetched(() => send<Welcome>("POST", "welcome", { secret }));
  const task = new Task();
  let name = $derived(link.value?.name ?? "");
  let password = $state("");

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const acceptance: LinkAcceptance = { secret, credentials: { name, password } };
    if (await task.run(async () => app.enter(await send<Session>("PUT", "welcome", acceptance)))) redirect("");
  }
</script>

<Door lead={t(!link.value ? "sign-in.lead" : link.value.name ? "welcome.named" : "welcome.first")}>
  {#if link.value}
    <form class="stack" onsubmit={submit}>
      <label class="field">
        {common("name")}
        <input bind:value={name} readonly={link.value.name !== null} autocomplete="username" autocapitalize="none" required />
      </label>
      <NewPassword bind:password />
      <Refusal refusal={task.refusal} />
      <button class="primary" aria-busy={task.busy}>{t("welcome.go")}</button>
    </form>
  {:else if link.refusal}
    <Refusal refusal={link.refusal} />
    <a href="#/">{t("sign-in")}</a>
  {:else if app.trouble}
    <p class="notice bad" role="alert">{app.trouble}</p>
  {/if}
</Door>
