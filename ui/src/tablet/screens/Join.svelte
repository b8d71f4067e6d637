<script lang="ts">
  import { app } from "../app.svelte";
  import { commands } from "../commands";
  import Icon from "../parts/Icon.svelte";
  import LanguageChoice from "../parts/LanguageChoice.svelte";
  import Notice from "../parts/Notice.svelte";
  import Screen from "../parts/Screen.svelte";
  import { readQrCode } from "../way/qr";
  import { t } from "../words";

  let code = $state("");
  let isJoining = $state(false);
  let scan = $state<"reading" | "failed">();
  let camera = $state<HTMLInputElement>();

  async function join(event?: SubmitEvent): Promise<void> {
    event?.preventDefault();
    scan = undefined;
    isJoining = true;
    await app.attempt(async () => {
      await commands.join(code);
      app.project = await commands.project();
      app.back();
    });
    isJoining = false;
  }

  async function read({ currentTarget: input }: { currentTarget: HTMLInputElement }): Promise<void> {
    const photograph = input.files?.[0];
    if (!photograph) return;
    scan = "reading";
    const found = await readQrCode(photograph).catch(() => null);
    input.value = "";
    if (found === null) return void (scan = "failed");
    code = found;
    await join();
  }
</script>

<Screen title="Standbook">
  <form class="card stack" onsubmit={join}>
    <h2>{t("join.title")}</h2>
    <p>{t("join.about")}</p>
    <input type="file" name="qr" accept="image/*" capture="environment" hidden bind:this={camera} onchange={read} />
    <button type="button" class="primary" disabled={isJoining || scan === "reading"} onclick={() => camera?.click()}>
      <Icon name="qr" />{t(scan === "reading" ? "join.reading" : "join.scan")}
    </button>
    {#if scan === "failed"}<Notice tone="caution">{t("join.noCode")}</Notice>{/if}
    <label>
      {t("join.code")}
      <input name="code" bind:value={code} autocomplete="off" autocapitalize="off" spellcheck="false" />
    </label>
    <button class="primary" disabled={isJoining || code.trim() === ""}>{t(isJoining ? "join.busy" : "join")}</button>
  </form>
  <LanguageChoice />
</Screen>
