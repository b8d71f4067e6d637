<script lang="ts">
  import type { DeviceSummary } from "../../bindings/console";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import { moment, rounded, t } from "../words";

  const HEADINGS = ["crew", "devices.device", "devices.joined", "devices.last-sync"] as const;
  const { devices, forked }: { devices: DeviceSummary[]; forked: string[] } = $props();
</script>

<Section id="devices" title={t("devices.title")} lead={devices.length === 0 ? t("devices.none") : undefined}>
  {#if devices.length > 0}
    <Scrolling label={t("devices.title")}>
      <table>
        <thead>
          <tr>
            {#each HEADINGS as key (key)}<th scope="col">{t(key)}</th>{/each}
            <th scope="col" class="number">{t("devices.changes")}</th>
          </tr>
        </thead>
        <tbody>
          {#each devices as { device, crew, joined, last_sync, changes, revoked } (device)}
            <tr>
              <th scope="row">{crew}</th>
              <td>
                <code title={device}>{device.slice(0, 8)}</code>
                {#if forked.includes(device)}<span class="badge">{t("devices.forked")}</span>{/if}
                {#if revoked}<span class="badge">{t("devices.revoked")}</span>{/if}
              </td>
              <td>{moment(joined)}</td>
              <td>{last_sync ? moment(last_sync) : t("devices.never")}</td>
              <td class="number">{rounded(changes, 0)}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Scrolling>
  {/if}
</Section>
