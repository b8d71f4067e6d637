<!-- @component Asks before something that is hard to undo, and does it. -->
<script lang="ts">
  import { t } from "../messages/common";
  import { Task } from "../work.svelte";
  import Dialog from "./Dialog.svelte";
  import Outcome from "./Outcome.svelte";

  interface Props {
    title: string;
    consequence: string;
    action: string;
    work: () => Promise<unknown>;
    onclose: () => unknown;
  }

  const { title, consequence, action, work, onclose }: Props = $props();
  const task = new Task();
</script>

<Dialog {title} {onclose}>
  <p>{consequence}</p>
  <Outcome {task} />
  <div class="row">
    <button class="primary" onclick={async () => (await task.run(work)) && onclose()}>{action}</button>
    <button onclick={onclose}>{t("cancel")}</button>
  </div>
</Dialog>
