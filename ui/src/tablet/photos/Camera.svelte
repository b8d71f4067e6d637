<!-- Opens the camera, or on a laptop a file chooser, and hands the picture over in base 64. It stores nothing. -->
<script lang="ts">
  import { app } from "../app.svelte";
  import Icon from "../parts/Icon.svelte";
  import { t } from "../words";

  const { onpicture }: { onpicture: (base64: string) => unknown } = $props();
  /** As the store's limit. */
  const MOST_BYTES = 32 * 2 ** 20;

  function encode(file: File): Promise<string> {
    return new Promise((resolve, reject) => {
      if (file.size > MOST_BYTES) return reject({ refusal: "not_a_photo" });
      const reader = new FileReader();
      reader.onload = () => resolve(String(reader.result).split(",").at(-1) ?? "");
      reader.onerror = () => reject(reader.error);
      reader.readAsDataURL(file);
    });
  }

  async function take(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    if (file) await app.attempt(() => encode(file).then(onpicture));
    input.value = "";
  }
</script>

<label>
  <Icon name="camera" />{t("photo.take")}
  <input type="file" name="photo" accept="image/*" capture="environment" onchange={(event) => take(event.currentTarget)} />
</label>

<style>
  label {
    position: relative;
    display: flex;
    gap: var(--gap);
    align-items: center;
    justify-content: center;
    min-height: var(--target);
    padding: 4px 14px;
    border: 2px solid var(--line);
    border-radius: var(--radius);
    background: var(--paper);
  }
  label:has(:focus-visible) {
    outline: 3px solid var(--focus);
  }
  input {
    position: absolute;
    inset: -2px;
    width: calc(100% + 4px);
    opacity: 0;
    cursor: pointer;
  }
</style>
