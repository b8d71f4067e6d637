<!-- @component A one-time link, to be passed to the person whom it is for. -->
<script lang="ts">
  import { addressOf } from "../address.svelte";
  import { t } from "../messages/people";
  import Copyable from "../parts/Copyable.svelte";
  import Dialog from "../parts/Dialog.svelte";

  const { name, secret, onclose }: { name: string; secret: string; onclose: () => unknown } = $props();
</script>

<Dialog title={t("link.for", { name })} {onclose}>
  <p>{t("link.how")}</p>
  <Copyable label={t("link")} text="{location.origin}/{addressOf('welcome', secret)}" />
</Dialog>
