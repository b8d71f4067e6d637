<!-- @component When each device last synced, and what it still owes. -->
<script lang="ts">
  import type { DeviceChange, DeviceSummary, Overview, Owed } from "../../bindings/console";
  import { get, send } from "../api";
  import { app } from "../app.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/follow";
  import Confirm from "../parts/Confirm.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import { moment, rounded } from "../words";
  import { fetched } from "../work.svelte";

  const DEBTS = ["assignments", "open_tallies", "answers", "photos"] as const;
  const [DAY_MS, SILENT_AFTER_DAYS] = [86_400_000, 3];
  const { project, overview, mayRevoke = false }: { project: string; overview: Overview; mayRevoke?: boolean } = $props();
  const devices = $derived(app.shown?.devices ?? []);
  // Photos arrive with no new revision.
  const lastSyncs = $derived(devices.map((device) => device.last_sync).join(" "));
  const owed = fetched(() => (void lastSyncs, get<Owed[]>(`projects/${project}/owed`, { revision: overview.revision })));
  let changing: DeviceSummary | null = $state.raw(null);

  function debtsOf(device: string): string {
    const own = owed.value?.find((it) => it.device === device);
    return own ? DEBTS.flatMap((debt) => (own[debt] > 0 ? t(`owes.${debt}`, { n: own[debt] }) : [])).join(", ") || t("owes.nothing") : "";
  }
</script>

<Section id="devices" title={t("devices")} lead={t(devices.length === 0 ? "devices.none" : "devices.lead")}>
  {#if devices.length > 0}
    <Scrolling label={t("devices")}>
      <table>
        <thead>
          <tr>
            {#each [common("crew"), t("device"), t("joined"), t("last-sync"), t("owes")] as heading, at (at)}<th scope="col">{heading}</th>{/each}
            <th scope="col" class="number">{t("changes")}</th>
            {#if mayRevoke}<td></td>{/if}
          </tr>
        </thead>
        <tbody>
          {#each devices as summary (summary.device)}
            {@const { device, crew, joined, last_sync, changes, revoked } = summary}
            {@const days = Math.floor((Date.now() - Date.parse(last_sync ?? joined)) / DAY_MS)}
            <tr>
              <th scope="row">{crew}</th>
              <td>
                <code title={device}>{device.slice(0, 8)}</code>
                {#if overview.forked.includes(device)}<span class="badge">{t("forked")}</span>{/if}
                {#if revoked}<span class="badge bad">{t("revoked")}</span>{/if}
              </td>
              <td>{moment(joined)}</td>
              <td>
                {last_sync ? moment(last_sync) : t("never")}
                {#if days >= SILENT_AFTER_DAYS && !revoked}<span class="badge">{t("silent", { n: days })}</span>{/if}
              </td>
              <td class="debts">{debtsOf(device)}</td>
              <td class="number">{rounded(changes, 0)}</td>
              {#if mayRevoke}
                {@const action = t(revoked ? "reinstate" : "revoke")}
                <td><button class="link" aria-label="{action}: {crew}" onclick={() => (changing = summary)}>{action}</button></td>
              {/if}
            </tr>
          {/each}
        </tbody>
      </table>
    </Scrolling>
  {/if}
</Section>
{#if changing}
  {@const { device, crew, revoked } = changing}
  {@const action = revoked ? "reinstate" : "revoke"}
  <Confirm
    title="{crew} · {device.slice(0, 8)}"
    consequence={t(`${action}.about`)}
    action={t(action)}
    work={() => send("PUT", `projects/${project}/devices/${device}`, { revoked: !revoked } satisfies DeviceChange)}
    onclose={() => (changing = null)}
  />
{/if}

<style>
  .debts {
    min-width: 10rem;
    white-space: normal;
  }
</style>
