<script lang="ts">
  import { t } from "../words";
  import Entry from "./Entry.svelte";
</script>

<Entry icon="map" label={t("map")} to={{ screen: "map" }} />
