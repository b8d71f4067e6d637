<script lang="ts">
  import Entry from "../home/Entry.svelte";
  import { t } from "../words";
</script>

<Entry icon="people" label={t("survey")} to={{ screen: "survey" }} />
