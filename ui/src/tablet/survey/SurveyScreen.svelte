<script lang="ts">
  import Overview from "./Overview.svelte";
  import Gate from "./Gate.svelte";
</script>

<Gate><Overview /></Gate>
