<script lang="ts">
  import type { Snippet } from "svelte";
  import { t } from "../messages/common";

  interface Props {
    id: string;
    title: string;
    lead?: string;
    provisional?: boolean;
    children: Snippet;
  }

  const { id, title, lead, provisional = false, children }: Props = $props();
</script>

<section class="card" {id} aria-labelledby="{id}-title">
  <div>
    <h2><span id="{id}-title">{title}</span> {#if provisional}<span class="badge">{t("provisional")}</span>{/if}</h2>
    {#if lead}<p class="soft">{lead}</p>{/if}
  </div>
  {@render children()}
</section>
