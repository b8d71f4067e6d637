<!-- @component The record at the bottom of an explanation: its photos, and the way to its history. -->
<script lang="ts">
  import type { RecordShown } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { get } from "../api";
  import { t } from "../messages/results";
  import Photo from "../records/Photo.svelte";
  import { fetched } from "../work.svelte";

  const { project, record, revision }: { project: string; record: string; revision: number } = $props();
  const found = fetched(() => get<RecordShown>(`projects/${project}/records/${record}`, { revision }));
</script>

<div class="row">
  {#each found.value?.photos ?? [] as photo (photo.id)}<Photo {project} {photo} />{/each}
  <a class="button" href={addressOf("record", record)}>{t("explain.open")}</a>
</div>
