<script lang="ts">
  import { addressOf } from "../address.svelte";
  import { t } from "../messages/start";
  import Empty from "../parts/Empty.svelte";
</script>

<Empty title={t("start.title")}>
  <p>{t("start.lead")}</p>
  <a href={addressOf("plan")}>{t("start.plan")}</a>
</Empty>
