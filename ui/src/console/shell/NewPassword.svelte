<!-- @component The two fields in which a password is chosen. Their form cannot be sent while they differ. -->
<script lang="ts">
  import { t } from "../messages/shell";

  let { password = $bindable() }: { password: string } = $props();
  let again = $state("");
  let second: HTMLInputElement | undefined = $state();

  $effect(() => second?.setCustomValidity(again === password ? "" : t("password.differ")));
</script>

<label class="field">
  {t("password.new")}
  <input bind:value={password} type="password" autocomplete="new-password" minlength="12" required />
  <span class="hint">{t("password.rule")}</span>
</label>
<label class="field">
  {t("password.again")}
  <input bind:this={second} bind:value={again} type="password" autocomplete="new-password" required />
</label>
