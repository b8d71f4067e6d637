<!-- @component What a coordinator does about personal data. -->
<script lang="ts">
  import type { Privacy } from "../../bindings/console";
  import { get } from "../api";
  import { app } from "../app.svelte";
  import { t } from "../messages/privacy";
  import Refusal from "../parts/Refusal.svelte";
  import { fetched } from "../work.svelte";
  import Erasing from "./Erasing.svelte";
  import Recovering from "./Recovering.svelte";

  const { project }: { project: string } = $props();
  const route = $derived(`projects/${project}/privacy`);
  const privacy = fetched(() => get<Privacy>(route));
</script>

<Refusal refusal={privacy.refusal} />
{#if privacy.value}
  {#if app.mayEdit && !app.seesPersonalData}<p class="notice">{t("right.lacking")}</p>{/if}
  <Erasing {route} erasures={privacy.value.erasures} onerased={privacy.again} />
  {#if app.mayEdit && app.seesPersonalData}<Recovering {route} tablets={privacy.value.locked} />{/if}
{/if}
