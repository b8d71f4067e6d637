<!-- @component The way in and out for one of the tables that a survey rests on. -->
<script lang="ts">
  import { download } from "../api";
  import { app } from "../app.svelte";
  import { t } from "../messages/setup";
  import Icon from "../parts/Icon.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import TableUpload from "../upload/TableUpload.svelte";
  import { Task } from "../work.svelte";

  const { route, about, hasRows }: { route: string; about: string; hasRows: boolean } = $props();
  const task = new Task();
</script>

<div class="row">
  {#if app.mayEdit}<TableUpload {route} label={t("upload")} {about} {hasRows} />{/if}
  <button onclick={() => task.run(() => download(route))}><Icon name="export" />{t(hasRows ? "download" : "template")}</button>
</div>
<Outcome {task} />
