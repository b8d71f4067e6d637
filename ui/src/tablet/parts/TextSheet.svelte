<!-- A text, typed on the system's keyboard. Every letter is handed over at once. -->
<script lang="ts">
  import { t } from "../words";
  import Sheet from "./Sheet.svelte";

  interface Props {
    title: string;
    name: string;
    value: string;
    hint?: string;
    ontext: (text: string) => void;
    onclose: () => void;
  }
  const { title, name, value, hint, ontext, onclose }: Props = $props();
</script>

<Sheet {title} {onclose}>
  <form class="stack" method="dialog">
    <input {name} {value} data-first aria-label={title} oninput={(event) => ontext(event.currentTarget.value)} autocomplete="off" />
    {#if hint}<p class="hint">{hint}</p>{/if}
    <button class="primary">{t("done")}</button>
  </form>
</Sheet>
