<script lang="ts">
  import type { PageProps } from "../pages";
  import Provisional from "../sections/Provisional.svelte";
  import Review from "../uncertainty/Review.svelte";

  const { project, overview }: PageProps = $props();
</script>

<Provisional {overview} />
<Review {project} {overview} />
