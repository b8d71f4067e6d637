<script lang="ts">
  import Choice from "../parts/Choice.svelte";
  import { t } from "../words";

  const { value, onchoose }: { value: boolean; onchoose: (supervised: boolean) => void } = $props();
</script>

<Choice
  label={t("survey.supervised")}
  options={["no", "yes"] as const}
  value={value ? "yes" : "no"}
  word={(option) => t(`answer.${option}`)}
  onchoose={(option) => onchoose(option === "yes")}
/>
