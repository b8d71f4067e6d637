<script lang="ts">
  import type { PageProps } from "../pages";
  import Downloads from "./Downloads.svelte";

  const { project, overview }: PageProps = $props();
</script>

<Downloads {project} documents={overview.documents} />
