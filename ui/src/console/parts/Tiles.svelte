<!-- @component A row of headline figures. -->
<script lang="ts" module>
  export interface Tile {
    label: string;
    value: string;
    unit?: string;
    /** The figure that a click explains. */
    figure?: string;
  }
</script>

<script lang="ts">
  import Explained from "./Explained.svelte";

  const { tiles }: { tiles: Tile[] } = $props();
</script>

<dl>
  {#each tiles as { label, value, unit, figure }, index (index)}
    <div class="card">
      <dt class="soft">{label}</dt>
      <dd><b>{#if figure}<Explained {figure} text={value} />{:else}{value}{/if}</b> {unit}</dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 16px;
    margin: 0;
  }

  .card {
    flex: 1 1 auto;
    min-width: 8rem;
    align-content: space-between;
    gap: 0;
    padding-block: 14px;
    overflow-wrap: anywhere;
  }

  dd {
    margin: 0;
  }

  b {
    color: var(--brand);
    font-size: 1.6rem;
    font-weight: 600;
  }
</style>
