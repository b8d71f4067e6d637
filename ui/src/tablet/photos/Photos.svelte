<!-- The photos of a record of any kind, and the way to take another. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { Photo } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import { measuring } from "../measuring";
  import { keptText } from "../parts/kept.svelte";
  import Sheet from "../parts/Sheet.svelte";
  import Whereabouts from "../parts/Whereabouts.svelte";
  import { t } from "../words";
  import Camera from "./Camera.svelte";
  import Picture from "./Picture.svelte";

  const { record }: { record: string } = $props();
  let photos = $state.raw<Photo[]>([]);
  const caption = keptText(`caption/${untrack(() => record)}`);
  let enlarged = $state.raw<Photo>();

  async function read(): Promise<void> {
    photos = await measuring.photos(record);
  }

  $effect(() => {
    void app.syncs;
    void app.report(read());
  });

  async function add(picture: string): Promise<void> {
    await measuring.addPhoto(record, picture, caption.text);
    caption.text = "";
    await read();
  }

  function remove({ id }: Photo): void {
    enlarged = undefined;
    void app.attempt(() => measuring.removePhoto(id).then(read));
  }
</script>

<div class="stack photos">
  {#if photos.length > 0}
    <ul>
      {#each photos as photo, index (photo.id)}
        <li>
          <button aria-label={photo.caption ?? t("photo.number", { n: index + 1 })} onclick={() => (enlarged = photo)}>
            <Picture {photo} side={320} />
          </button>
          <span class="where"><Whereabouts atCentral={photo.synced} /></span>
          <p class="hint clipped">{photo.caption}</p>
        </li>
      {/each}
    </ul>
  {/if}
  <div class="beside">
    <input name="caption" aria-label={t("photo.caption")} placeholder={t("photo.caption")} bind:value={caption.text} />
    <Camera onpicture={add} />
  </div>
</div>

{#if enlarged}
  {@const photo = enlarged}
  <Sheet title={photo.caption ?? t("photos")} onclose={() => (enlarged = undefined)}>
    <Picture {photo} side={1280} />
    <button class="danger" onclick={() => remove(photo)}>{t("photo.remove")}</button>
  </Sheet>
{/if}

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(7.5rem, 1fr));
    gap: var(--gap);
    list-style: none;
  }
  li {
    position: relative;
    min-width: 0;
  }
  li button {
    width: 100%;
    height: 6rem;
    padding: 0;
    overflow: hidden;
    background: var(--ground);
  }
  .where {
    position: absolute;
    inset: 4px 4px auto auto;
    pointer-events: none;
  }
  input {
    font-size: 1rem;
  }
  input::placeholder {
    color: var(--ink-soft);
  }
</style>
