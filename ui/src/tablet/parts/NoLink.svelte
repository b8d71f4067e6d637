<!-- The ways to get records out with no network: a bundle, a relay and a backup. -->
<script lang="ts">
  import type { DeviceStatus, Drive, Taken } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import { commands } from "../commands";
  import { dialogs } from "../way/commands";
  import { explainRefusal, moment, t } from "../words";
  import Choice from "./Choice.svelte";
  import Notice from "./Notice.svelte";

  type Part = "bundle" | "backup" | "relay";
  const DRIVES_EVERY_MS = 2000;

  const { delivery }: { delivery: DeviceStatus } = $props();
  let drives = $state.raw<Drive[]>([]);
  let withPhotos = $state(true);
  let folder = $state(app.delivery?.backup?.folder ?? "");
  let relay = $state(app.delivery?.relay?.replace("http://", "") ?? "");
  let hasDialogs = $state(false);
  let isBusy = $state(false);
  /** It is shown beside the button that was tapped, since the top of the sheet may be out of view. */
  let outcome = $state.raw<{ part: Part; text: string; failed: boolean }>();

  async function look(): Promise<void> {
    if (!isBusy) drives = await commands.drives();
  }
  $effect(() => {
    const timer = setInterval(() => void app.report(look()), DRIVES_EVERY_MS);
    return () => clearInterval(timer);
  });
  void app.report(look());
  void app.report(dialogs.exist().then((exist) => (hasDialogs = exist)));

  async function run(part: Part, work: () => Promise<string>): Promise<void> {
    isBusy = true;
    outcome = { part, text: t("offline.busy"), failed: false };
    try {
      outcome = { part, text: await work(), failed: false };
    } catch (refusal) {
      outcome = { part, text: explainRefusal(refusal), failed: true };
    }
    isBusy = false;
    await app.attempt(look);
  }

  async function write(drive: Drive): Promise<string> {
    return t("bundle.written", { name: await commands.writeBundle(drive.path, withPhotos) });
  }

  async function save(): Promise<string> {
    const name = await dialogs.saveBundle(withPhotos);
    return name === null ? "" : t("bundle.written", { name });
  }

  async function share(): Promise<string> {
    await dialogs.shareBundle(withPhotos);
    return t("sharing.offered");
  }

  async function take(taking: Promise<Taken | null>): Promise<string> {
    const taken = await taking;
    if (!taken) return "";
    if (taken.receipt) return t("bundle.receipt");
    return t(taken.parcels + taken.replies > 0 ? "bundle.carried" : "bundle.nothingNew");
  }

  async function backUp(to: string): Promise<string> {
    await commands.chooseBackupFolder(to);
    folder = to;
    return t(to.trim() ? "backup.done" : "backup.none");
  }

  async function useRelay(): Promise<string> {
    await commands.chooseRelay(relay);
    await commands.syncNow();
    return t(relay.trim() ? "relay.set" : "relay.none");
  }

  function submit(event: SubmitEvent, part: Part, work: () => Promise<string>): void {
    event.preventDefault();
    void run(part, work);
  }
</script>

{#snippet told(part: Part)}
  {#if outcome?.part === part && outcome.failed}
    <Notice tone="danger">{outcome.text}</Notice>
  {:else if outcome?.part === part}
    <p id="offline-outcome" role="status">{outcome.text}</p>
  {/if}
{/snippet}

<section class="card stack">
  <h3>{t("bundle")}</h3>
  <p class="hint">{t(hasDialogs || drives.length > 0 ? "bundle.note" : "bundle.noDrive")}</p>
  {#if delivery.photos_waiting > 0}
    <Choice
      label={t("bundle.photos")}
      options={["with", "without"] as const}
      value={withPhotos ? "with" : "without"}
      word={(option) => t(`bundle.${option}`)}
      onchoose={(option) => (withPhotos = option === "with")}
    />
  {/if}
  {#each drives as drive (drive.path)}
    <button disabled={isBusy} onclick={() => run("bundle", () => write(drive))}>
      {t("bundle.write", { drive: drive.name })}
    </button>
  {/each}
  {#if hasDialogs}
    <button disabled={isBusy} onclick={() => run("bundle", share)}>{t("sharing.share")}</button>
    <button disabled={isBusy} onclick={() => run("bundle", save)}>{t("sharing.save")}</button>
    <button disabled={isBusy} onclick={() => run("bundle", () => take(dialogs.pickBundle()))}>{t("sharing.pick")}</button>
  {/if}
  {@render told("bundle")}
  {#each drives as drive (drive.path)}
    {#each drive.bundles as name (name)}
      <button disabled={isBusy} onclick={() => run("bundle", () => take(commands.takeBundle(drive.path, name)))}>
        {t("bundle.take", { name })}
      </button>
    {/each}
  {/each}
</section>

<form class="card stack" onsubmit={(event) => submit(event, "backup", () => backUp(folder))}>
  <h3>{t("backup")}</h3>
  {#if delivery.backup}
    <p class="hint">{t("backup.last", { time: moment(delivery.backup.made), n: delivery.backup.behind })}</p>
  {/if}
  {#each drives.filter((drive) => drive.path !== delivery.backup?.folder) as drive (drive.path)}
    <button type="button" disabled={isBusy} onclick={() => run("backup", () => backUp(drive.path))}>
      {t("backup.to", { drive: drive.name })}
    </button>
  {/each}
  <label>
    {t("backup.folder")}
    <input name="backup" bind:value={folder} autocomplete="off" autocapitalize="off" spellcheck="false" />
  </label>
  <button disabled={isBusy}>{t("backup.use")}</button>
  {@render told("backup")}
</form>

<form class="card stack" onsubmit={(event) => submit(event, "relay", useRelay)}>
  <h3>{t("relay")}</h3>
  <label>
    {t("relay.address")}
    <input name="relay" bind:value={relay} autocomplete="off" autocapitalize="off" spellcheck="false" />
  </label>
  <button disabled={isBusy}>{t("relay.use")}</button>
  {@render told("relay")}
</form>

<style>
  h3 {
    margin: 0;
  }
  button,
  p {
    overflow-wrap: anywhere;
  }
</style>
