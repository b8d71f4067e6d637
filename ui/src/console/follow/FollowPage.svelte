<script lang="ts">
  import { app } from "../app.svelte";
  import type { PageProps } from "../pages";
  import Devices from "./Devices.svelte";

  const { overview }: PageProps = $props();
</script>

<Devices devices={app.shown?.devices ?? []} forked={overview.forked} />
