<!-- A photo as an answer. It is drawn from memory, so the web view's cache never has it. -->
<script lang="ts">
  import { app } from "../app.svelte";
  import Camera from "../photos/Camera.svelte";
  import { t } from "../words";
  import { commands } from "./commands";

  interface Props {
    /** The photo's name; empty while there is none. */
    name: string;
    onpicture: (base64: string) => Promise<unknown>;
    onremove: () => unknown;
  }
  const { name, onpicture, onremove }: Props = $props();
  const WIDTH = 640;
  let isSealed = $state(false);

  async function draw(canvas: HTMLCanvasElement, wanted: string): Promise<void> {
    const base64 = await commands.photo(wanted);
    isSealed = base64 === null;
    const bytes = Uint8Array.from(atob(base64 ?? ""), (letter) => letter.charCodeAt(0));
    // A web view cannot draw every format that is kept, such as HEIC.
    const picture = await createImageBitmap(new Blob([bytes])).catch(() => undefined);
    [canvas.width, canvas.height] = picture ? [WIDTH, (WIDTH * picture.height) / picture.width] : [0, 0];
    if (picture) canvas.getContext("2d")?.drawImage(picture, 0, 0, canvas.width, canvas.height);
  }
</script>

{#if name}
  <canvas {@attach (canvas) => void app.report(draw(canvas, name))}></canvas>
  {#if isSealed}<p>{t("answer.photoSealed")}</p>{/if}
{/if}
<div class="beside">
  <Camera {onpicture} />
  {#if name}<button onclick={onremove}>{t("round.remove")}</button>{/if}
</div>

<style>
  canvas {
    max-width: 100%;
    max-height: 12rem;
    border-radius: var(--radius);
  }
</style>
