<script lang="ts">
  import type { ReviewState } from "../../bindings/console";
  import { t } from "../messages/review";

  const TONES = { unreviewed: "plain", queried: "", answered: "", approved: "good", rejected: "bad" };
  const { state }: { state: ReviewState } = $props();
</script>

<span class="badge {TONES[state]}">{t(`state.${state}`)}</span>
