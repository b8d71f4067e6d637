<!-- What concerns the whole interview: its topics, its language and version, pausing it and throwing it away. -->
<script lang="ts">
  import type { Household, InterviewPage } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import Choice from "../parts/Choice.svelte";
  import Notice from "../parts/Notice.svelte";
  import Refused from "../parts/Refused.svelte";
  import Sheet from "../parts/Sheet.svelte";
  import { t } from "../words";
  import { commands } from "./commands";
  import Earlier from "./Earlier.svelte";
  import type { Session } from "./session.svelte";
  import TopicList from "./TopicList.svelte";

  interface Props {
    session: Session;
    page: InterviewPage;
    household?: Household;
    onclose: () => void;
  }
  const { session, page, household, onclose }: Props = $props();
  const spoken = $derived(page.language ?? page.languages.find((name) => name.endsWith(`(${app.language})`)) ?? "");
  let isDiscarding = $state(false);

  async function discard(): Promise<void> {
    if (await app.attempt(() => commands.discard(session.response))) app.back();
  }
</script>

<Sheet title={t(isDiscarding ? "interview.discard" : "topic.contents")} {onclose}>
  {#if isDiscarding}
    <Notice tone="danger">{t("interview.discardWarning")}</Notice>
    <div class="beside">
      <button class="primary" onclick={onclose}>{t("interview.keep")}</button>
      <button class="danger" onclick={discard}>{t("interview.discardNow")}</button>
    </div>
  {:else}
    <TopicList topics={page.topics} onopen={(topic) => session.go({ topic }).then(onclose)} />
    <div class="beside">
      <button onclick={() => session.go("end").then(onclose)}>{t("interview.summary")}</button>
      {#if page.label.is_open}<button onclick={() => app.back()}>{t("topic.pause")}</button>{/if}
    </div>
    {#if page.languages.length > 1}
      <Choice
        label={t("interview.language")}
        options={page.languages}
        value={spoken}
        word={(name) => name.replace(/\s*\([\w-]+\)$/, "")}
        onchoose={(language) => session.step({ step: "speak", language })}
      />
    {/if}
    {#if page.has_newer_form}
      <Notice tone="caution">{t("interview.newer")}</Notice>
      <button onclick={() => session.step({ step: "use_newer_form" })}>{t("interview.useNewer")}</button>
    {/if}
    {#if household}<Earlier visits={household.earlier} />{/if}
    {#if !page.label.outcome}
      <button class="danger" onclick={() => (isDiscarding = true)}>{t("interview.discard")}</button>
    {/if}
  {/if}
  <Refused />
</Sheet>
