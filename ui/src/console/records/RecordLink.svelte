<script lang="ts">
  import type { NamedRecord } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { recordInWords } from "../names";

  const { record }: { record: NamedRecord } = $props();
</script>

<a href={addressOf("record", record.id)}>{recordInWords(record)}</a>
