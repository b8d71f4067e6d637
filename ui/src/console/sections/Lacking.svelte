<script lang="ts">
  import type { Faults } from "../../bindings/console";
  import { addressOf } from "../address.svelte";
  import { t } from "../messages/start";
  import FaultList from "../parts/FaultList.svelte";
  import Section from "../parts/Section.svelte";

  const { lacking }: { lacking: Faults } = $props();
</script>

<Section id="lacking" title={t("lacking.title")} lead={t("lacking.lead")}>
  <FaultList faults={lacking} />
  <p><a href={addressOf("setup")}>{t("lacking.go")}</a></p>
</Section>
