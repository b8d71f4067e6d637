<!-- @component The first rows of a table. -->
<script lang="ts">
  import Scrolling from "../parts/Scrolling.svelte";

  const { title, headings, rows }: { title: string; headings: string[]; rows: string[][] } = $props();
</script>

{#if headings.length > 0}
  <div>
    <h3>{title}</h3>
    <Scrolling label={title}>
      <table>
        <thead>
          <tr>{#each headings as heading, at (at)}<th scope="col">{heading}</th>{/each}</tr>
        </thead>
        <tbody>
          {#each rows as row, line (line)}
            <tr>{#each row as cell, at (at)}<td>{cell}</td>{/each}</tr>
          {/each}
        </tbody>
      </table>
    </Scrolling>
  </div>
{/if}

<style>
  th,
  td {
    padding-block: 4px;
    font-size: 0.85rem;
  }
</style>
