<!-- Values under their names. One that is not known is left out. -->
<script lang="ts">
  const { facts }: { facts: (string | null)[][] } = $props();
</script>

<dl class="facts">
  {#each facts.filter(([, value]) => value) as [name, value], index (index)}
    <div>
      <dt>{name}</dt>
      <dd>{value}</dd>
    </div>
  {/each}
</dl>
