<!-- @component A row of headline figures. -->
<script lang="ts">
  const { tiles }: { tiles: { label: string; value: string; unit?: string }[] } = $props();
</script>

<dl>
  {#each tiles as { label, value, unit }, index (index)}
    <div class="card">
      <dt class="soft">{label}</dt>
      <dd><b>{value}</b> {unit}</dd>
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
    flex: 1 1 8rem;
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
