<script lang="ts">
  import type { PageProps } from "../pages";
  import Clashes from "../sections/Clashes.svelte";
  import Review from "../uncertainty/Review.svelte";

  const { project, overview }: PageProps = $props();
</script>

{#if overview.open_clashes > 0}<Clashes {overview} />{/if}
<Review {project} {overview} />
