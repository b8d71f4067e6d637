<!-- @component A number that opens its figure's explanation. -->
<script lang="ts">
  import { explaining } from "../explaining.svelte";
  import { figureInWords } from "../names";

  const { figure, text, period }: { figure: string; text: string; period?: number } = $props();
</script>

<button class="link" aria-haspopup="dialog" title={figureInWords(figure)} onclick={() => Object.assign(explaining, { trail: [figure], period })}>
  {text}
</button>
