<script lang="ts">
  import { t } from "../messages/common";

  const { page, pages, onturn }: { page: number; pages: number; onturn: (page: number) => unknown } = $props();
</script>

{#snippet turn(label: string, to: number)}
  {@const exists = to >= 1 && to <= pages}
  <!-- A button that is really disabled would drop the keyboard's focus. -->
  <button type="button" aria-disabled={!exists} onclick={() => exists && onturn(to)}>{label}</button>
{/snippet}

{#if pages > 1}
  <div class="row">
    {@render turn(t("previous"), page - 1)}
    {@render turn(t("next"), page + 1)}
    <span class="soft" role="status">{t("page", { page, pages })}</span>
  </div>
{/if}
