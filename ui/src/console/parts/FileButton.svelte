<!-- @component A button that asks for files. -->
<script lang="ts">
  import Icon from "./Icon.svelte";

  interface Props {
    label: string;
    /** Tells apart buttons that have the same label. */
    about?: string;
    accept?: string;
    multiple?: boolean;
    onchoose: (files: [File, ...File[]]) => unknown;
  }

  const { label, about, accept, multiple = false, onchoose }: Props = $props();

  function choose({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    const [first, ...rest] = input.files ?? [];
    // So that the same file, once mended, can be chosen again.
    input.value = "";
    if (first) onchoose([first, ...rest]);
  }
</script>

<label class="button">
  <Icon name="upload" />{label}
  <input class="unseen" type="file" aria-label={about && `${label}: ${about}`} {accept} {multiple} onchange={choose} />
</label>

<style>
  label {
    position: relative;
  }

  label:has(:focus-visible) {
    outline: 3px solid var(--focus);
    outline-offset: 1px;
  }
</style>
