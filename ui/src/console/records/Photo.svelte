<script lang="ts">
  import type { PhotoShown } from "../../bindings/console";
  import { urlOf } from "../api";
  import { t } from "../messages/records";
  import { recordInWords } from "../names";

  const { project, photo }: { project: string; photo: PhotoShown } = $props();
  const url = $derived(urlOf(`projects/${project}/photos/${photo.id}`));
  const of = $derived(photo.of ? recordInWords(photo.of) : t("record"));
  let isAbsent = $state(false);
</script>

<figure>
  <!-- Most browsers cannot show HEIC. -->
  {#if photo.format === "heic"}
    <a class="button" href={url} download="{photo.id}.heic">{t("photo.download")}</a>
  {:else if isAbsent}
    <p class="soft">{t("photo.absent")}</p>
  {:else}
    <a href={url} target="_blank"><img src={url} alt={t("photo", { of })} loading="lazy" onerror={() => (isAbsent = true)} /></a>
  {/if}
  <figcaption class="hint">{[of, photo.caption].filter(Boolean).join(" · ")}</figcaption>
</figure>

<style>
  figure {
    width: 220px;
    margin: 0;
    align-self: start;
    overflow-wrap: anywhere;
  }

  img {
    display: block;
    width: 100%;
    height: 165px;
    border-radius: 6px;
    background: var(--ground);
    object-fit: contain;
  }
</style>
