<!-- @component Makes the code with which one tablet joins the project. -->
<script lang="ts">
  import type { Invitation, Invited } from "../../bindings/console";
  import { send } from "../api";
  import { t as common } from "../messages/common";
  import { t } from "../messages/plan";
  import Copyable from "../parts/Copyable.svelte";
  import Dialog from "../parts/Dialog.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Section from "../parts/Section.svelte";
  import { Task } from "../work.svelte";

  /** The light border that a reader needs, in modules. */
  const MARGIN = 4;
  const { project, crews }: { project: string; crews: string[] } = $props();
  const invitation: Invitation = $state({ crew: "", url: location.origin, through_proxy: false, allow_plain_http: false });
  const isLocal = $derived(/^https?:\/\/(localhost|127\.|\[::1\])/i.test(invitation.url.trim()));
  const task = new Task();
  let invited: Invited | null = $state.raw(null);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void task.run(async () => void (invited = await send<Invited>("POST", `projects/${project}/invitations`, invitation)));
  }

  function pathOf(modules: string[]): string {
    return modules.flatMap((row, y) => [...row.matchAll(/1+/g)].map((run) => `M${run.index} ${y}h${run[0].length}v1h-${run[0].length}z`)).join("");
  }
</script>

<Section id="enrol" title={t("enrol")} lead={t("enrol.lead")}>
  <form class="stack" onsubmit={submit}>
    <div class="fields">
      <label>{common("crew")}<input bind:value={invitation.crew} list="crews" maxlength="100" required /></label>
      <label class="address">{t("address")}<input bind:value={invitation.url} type="url" required /></label>
    </div>
    <datalist id="crews">{#each crews as name (name)}<option value={name}></option>{/each}</datalist>
    {#if isLocal}
      <p class="notice">{t("address.local")}</p>
    {:else if /^http:/i.test(invitation.url.trim())}
      <label class="choice"><input type="checkbox" bind:checked={invitation.allow_plain_http} />{t("address.plain")}</label>
    {:else}
      <label class="choice"><input type="checkbox" bind:checked={invitation.through_proxy} />{t("address.proxy")}</label>
    {/if}
    <Outcome {task} />
    <p><button class="primary">{t("code.make")}</button></p>
  </form>
</Section>
{#if invited}
  {@const side = invited.modules.length + 2 * MARGIN}
  <Dialog title={t("code.for", { crew: invitation.crew })} onclose={() => (invited = null)}>
    <p>{t("code.how")}</p>
    <svg viewBox="{-MARGIN} {-MARGIN} {side} {side}" role="img" aria-label={t("code.qr")} shape-rendering="crispEdges">
      <path d={pathOf(invited.modules)} />
    </svg>
    <Copyable label={t("code")} text={invited.code} />
  </Dialog>
{/if}

<style>
  svg {
    justify-self: center;
    width: min(100%, 380px);
    background: #fff;
  }

  @media (min-width: 600px) {
    .address {
      grid-column: span 2;
    }
  }
</style>
