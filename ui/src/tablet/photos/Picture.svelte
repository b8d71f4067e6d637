<!-- A stored photo, drawn small so that a dozen of them do not fill a phone's memory. -->
<script lang="ts">
  import type { Photo } from "../../bindings/tablet";
  import { measuring } from "../measuring";
  import { t } from "../words";

  const { photo, side }: { photo: Photo; side: number } = $props();
  const id = $derived(photo.id);
  let isUnseen = $state(false);

  async function draw(canvas: HTMLCanvasElement, id: string): Promise<void> {
    const picture = await createImageBitmap(new Blob([new Uint8Array(await measuring.picture(id))]));
    const scale = Math.min(1, side / Math.max(picture.width, picture.height));
    [canvas.width, canvas.height] = [Math.ceil(picture.width * scale), Math.ceil(picture.height * scale)];
    canvas.getContext("2d")?.drawImage(picture, 0, 0, canvas.width, canvas.height);
    canvas.dataset.drawn = "true";
    picture.close();
  }
</script>

{#if isUnseen}
  <span class="hint">{t(photo.personal ? "photo.sealed" : "photo.unseen")}</span>
{:else}
  <canvas {@attach (canvas) => void draw(canvas, id).catch(() => (isUnseen = true))}></canvas>
{/if}

<style>
  canvas {
    display: block;
    width: 100%;
    height: 100%;
    max-height: 60dvh;
    object-fit: contain;
  }
</style>
