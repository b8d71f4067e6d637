<script lang="ts">
  import { t } from "../words";
  import Entry from "./Entry.svelte";
</script>

<Entry icon="plus" label={t("visit.new")} to={{ screen: "new-visit" }} />
