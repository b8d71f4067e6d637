<script lang="ts">
  import { app } from "../app.svelte";
  import Choice from "../parts/Choice.svelte";
  import { t } from "../words";

  let tried = $state("");
</script>

<section class="card stack">
  <Choice
    label={t("caliper")}
    options={["none", "cm", "mm"] as const}
    value={app.caliper}
    word={(unit) => t(`caliper.${unit}`)}
    onchoose={(unit) => app.useCaliper(unit)}
  />
  {#if app.caliper !== "none"}
    <label>
      {t("caliper.try")}
      <input name="caliper" data-caliper inputmode="none" bind:value={tried} autocomplete="off" />
    </label>
  {/if}
  <p class="hint">{t("caliper.note")}</p>
</section>
