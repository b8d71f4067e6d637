<script lang="ts">
  import { t } from "../words";
  import Entry from "./Entry.svelte";
</script>

<Entry icon="stump" label={t("worksheet.newGap")} to={{ screen: "worksheet", kind: "logging_gaps" }} />
<Entry icon="core" label={t("worksheet.newCore")} to={{ screen: "worksheet", kind: "peat_cores" }} />
<Entry icon="list" label={t("worksheet.others")} to={{ screen: "other-records" }} />
