<script lang="ts">
  const { label, value, onsearch }: { label: string; value: string; onsearch: (text: string) => unknown } = $props();
</script>

<input type="search" maxlength="200" aria-label={label} placeholder={label} {value} oninput={(event) => onsearch(event.currentTarget.value)} />

<style>
  input {
    flex: 0 1 27rem;
    min-width: 0;
  }
</style>
