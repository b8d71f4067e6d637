<!-- @component A secret that is shown once, to be passed on. -->
<script lang="ts">
  import { t } from "../messages/common";

  const { label, text }: { label: string; text: string } = $props();
  let copied = $state("");
  let input: HTMLInputElement | undefined = $state();

  async function copy(): Promise<void> {
    input?.select();
    // Over plain HTTP a page has no clipboard, and the selection has to do.
    await navigator.clipboard?.writeText(text).then(() => (copied = text));
  }
</script>

<div class="row">
  <label class="field">{label}<input bind:this={input} value={text} readonly /></label>
  <button type="button" onclick={copy}>{t(copied === text ? "copied" : "copy")}</button>
</div>

<style>
  .row {
    align-items: end;
  }

  label {
    flex: 1 1 12rem;
  }
</style>
