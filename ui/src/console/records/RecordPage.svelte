<script lang="ts">
  import type { PageProps } from "../pages";
  import Record from "./Record.svelte";

  const { project, overview, path }: PageProps = $props();
  const id = $derived(path[0] ?? "");
</script>

{#key id}<Record {project} {id} revision={overview.revision} />{/key}
