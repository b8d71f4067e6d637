<script lang="ts">
  import { app } from "./app.svelte";
  import { commands } from "./commands";
  import Refused from "./parts/Refused.svelte";
  import { show } from "./screens";
  import Join from "./screens/Join.svelte";
  import { listenToCaliper } from "./way/caliper";

  void app.report(app.start());

  $effect(() => {
    document.documentElement.lang = app.language;
  });

  function refuseGirth(): void {
    void app.attempt(() => Promise.reject({ refusal: "caliper_for_girth" }));
  }
  $effect(() => (app.caliper === "none" ? undefined : listenToCaliper(app.caliper, refuseGirth)));

  /** The system's back key leaves the app unless the page has somewhere to go back to. */
  function holdBackKey(): void {
    const hasWayBack = app.place.screen !== "home" || document.querySelector("dialog[open]");
    if (hasWayBack && history.state === null) history.pushState("held", "");
  }
  $effect(holdBackKey);

  function goBack(): void {
    const sheet = document.querySelector<HTMLDialogElement>("dialog[open]");
    if (sheet) sheet.close();
    else app.back();
    holdBackKey();
  }

  function syncNow(): void {
    if (app.project && !document.hidden) void app.report(commands.syncNow());
  }
</script>

<svelte:window onpopstate={goBack} ononline={syncNow} />
<svelte:document onvisibilitychange={syncNow} onfocusin={holdBackKey} />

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
