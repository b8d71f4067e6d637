<script lang="ts">
  import Sitting from "./Sitting.svelte";
  import Gate from "./Gate.svelte";

  const { response }: { response: string } = $props();
</script>

<Gate><Sitting {response} /></Gate>
