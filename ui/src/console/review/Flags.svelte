<!-- @component Why a record deserves a look. -->
<script lang="ts">
  import type { Flag } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { t as records } from "../messages/records";
  import { t } from "../messages/review";
  import { rounded } from "../words";

  const { flags, record }: { flags: Flag[]; record: string } = $props();

  function why({ doubt, value, against }: Flag): string {
    const decimals = ["far", "fast", "rounded", "date"].includes(doubt) ? 0 : 1;
    return t(`why.${doubt}`, { value: rounded(value, decimals), against: rounded(against, decimals) });
  }
</script>

<ul class="bare">
  {#each flags as flag, index (index)}
    <li>
      <span class="badge">{t(`doubt.${flag.doubt}`)}</span>
      {#if flag.stem && flag.stem[0] !== record}
        {@const [id, tag] = flag.stem}
        <a href={addressOf("record", id)}>{tag === null ? records("open") : t("flag.stem", { tag })}</a> ·
      {/if}
      {why(flag)}
    </li>
  {/each}
</ul>
