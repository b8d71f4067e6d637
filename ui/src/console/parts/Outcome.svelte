<!-- @component How a task is going, or how it ended. -->
<script lang="ts">
  import { t } from "../messages/common";
  import type { Task } from "../work.svelte";
  import Refusal from "./Refusal.svelte";

  const { task }: { task: Task } = $props();
</script>

<p role="status" class={task.busy ? "soft" : task.done ? "notice good" : "unseen"}>
  {task.busy ? t("working") : task.done}
</p>
<Refusal refusal={task.refusal} />
