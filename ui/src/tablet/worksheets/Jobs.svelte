<!-- What can be recorded within a visit, or on its own, and how many there are of each. -->
<script lang="ts">
  import type { Job } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import { measuring } from "../measuring";
  import { kindName } from "./names";

  const { parent }: { parent?: string } = $props();
  let jobs = $state.raw<Job[]>([]);

  $effect(() => void app.report(measuring.jobs(parent ?? null).then((all) => (jobs = all))));
</script>

<nav>
  {#each jobs as { kind, count } (kind.name)}
    <button data-kind={kind.name} onclick={() => app.go({ screen: "worksheet", kind: kind.name, parent })}>
      <span>{kindName(kind.name)}</span><span class="count" class:some={count > 0}>{count}</span>
    </button>
  {/each}
</nav>

<style>
  nav {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(13rem, 1fr));
    gap: var(--gap);
  }
  button {
    justify-content: space-between;
    text-align: left;
  }
  .count {
    min-width: 2rem;
    padding: 4px;
    border-radius: 6px;
    text-align: center;
  }
  .some {
    background: var(--brand);
    color: var(--on-brand);
  }
</style>
