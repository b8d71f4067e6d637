<script lang="ts">
  import { t } from "../words";
  import Entry from "./Entry.svelte";
</script>

<Entry icon="walk" label={t("walk.new")} to={{ screen: "new-walk" }} />
