<!-- One of the things that a crew can begin from the home screen. -->
<script lang="ts">
  import type { ComponentProps } from "svelte";
  import { app, type Place } from "../app.svelte";
  import Icon from "../parts/Icon.svelte";

  const { icon, label, to }: { icon: ComponentProps<typeof Icon>["name"]; label: string; to: Place } = $props();
</script>

<button onclick={() => app.go(to)}><Icon name={icon} />{label}</button>

<style>
  button {
    justify-content: start;
    padding-inline: 10px;
    border-color: var(--brand);
    color: var(--brand);
    text-align: left;
    overflow-wrap: anywhere;
  }
  button:active {
    color: var(--paper);
  }
</style>
