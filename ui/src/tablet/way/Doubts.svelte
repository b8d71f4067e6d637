<script lang="ts">
  import type { PositionDoubt } from "../../bindings/tablet";
  import Notice from "../parts/Notice.svelte";
  import { explainDoubt } from "./words";

  const { doubts }: { doubts: PositionDoubt[] } = $props();
</script>

{#each doubts as doubt (doubt.doubt)}<Notice tone="caution">{explainDoubt(doubt)}</Notice>{/each}
