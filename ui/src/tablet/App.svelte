<script lang="ts">
  import { app } from "./app.svelte";
  import Refused from "./parts/Refused.svelte";
  import { show } from "./screens";
  import Join from "./screens/Join.svelte";

  void app.report(app.start());

  $effect(() => {
    document.documentElement.lang = app.language;
  });
</script>

{#if app.project === undefined}
  <Refused />
{:else if app.project === null || app.place.screen === "join"}
  <Join />
{:else}
  {#each [app.place] as place (JSON.stringify(place))}
    {@const { View, props } = show(place, app.project)}
    <View {...props} />
  {/each}
{/if}
