<script lang="ts">
  import type { InterviewEntry } from "../../bindings/tablet";
  import Beginning from "./Beginning.svelte";
  import Gate from "./Gate.svelte";

  const { given }: { given?: InterviewEntry } = $props();
</script>

<Gate><Beginning {given} /></Gate>
