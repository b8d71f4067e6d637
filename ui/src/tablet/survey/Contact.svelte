<!-- Whom to ask for, and the way there. -->
<script lang="ts">
  import type { Household } from "../../bindings/tablet";
  import Notice from "../parts/Notice.svelte";
  import Bearing from "../way/Bearing.svelte";
  import { t } from "../words";
  import Facts from "./Facts.svelte";

  const { household }: { household: Household } = $props();
  const { contact, is_erased } = $derived(household);
</script>

{#if is_erased}<Notice tone="caution">{t("household.erased")}</Notice>{/if}
{#if contact}
  {@const facts = [
    [t("household.name"), contact.name],
    [t("household.phone"), contact.phone],
    [t("household.directions"), contact.directions],
    ...contact.further,
  ]}
  <section id="contact" class="card stack">
    <Facts {facts} />
    {#if contact.position}<Bearing to={contact.position} />{/if}
  </section>
{/if}
