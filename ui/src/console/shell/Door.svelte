<!-- @component The frame of what is seen before signing in. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import icon from "../icon.svg";
  import LanguageChoice from "./LanguageChoice.svelte";

  const { lead, children }: { lead: string; children: Snippet } = $props();
</script>

<main>
  <div class="card">
    <div class="row apart"><img src={icon} alt="" width="48" height="48" /><LanguageChoice /></div>
    <div>
      <h1>Standbook</h1>
      <p class="soft">{lead}</p>
    </div>
    {@render children()}
  </div>
</main>

<style>
  main {
    display: grid;
    grid-template-columns: minmax(0, 26rem);
    place-content: center;
    min-height: 100vh;
    padding: 12px;
    background: linear-gradient(160deg, var(--forest), var(--brand));
  }
</style>
