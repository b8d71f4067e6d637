<script lang="ts">
  import Screen from "../parts/Screen.svelte";
  import { t } from "../words";
  import Jobs from "./Jobs.svelte";
</script>

<Screen title={t("worksheet.others")}>
  <p class="hint">{t("worksheet.othersNote")}</p>
  <Jobs />
</Screen>
