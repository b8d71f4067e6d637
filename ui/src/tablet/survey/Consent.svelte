<!-- The request for consent that comes before a project's own questionnaire. -->
<script lang="ts">
  import type { InterviewPage, VisitOutcome } from "../../bindings/tablet";
  import { t } from "../words";
  import Options from "./Options.svelte";
  import type { Session } from "./session.svelte";

  const { session, page }: { session: Session; page: InterviewPage } = $props();
  const OUTCOMES = ["interviewed", "refused", "not_found", "moved"] as const;
</script>

<p class="card">{t("consent.statement")}</p>
<section class="card stack">
  <p><b>{t("consent.ask")}</b></p>
  <Options
    choices={OUTCOMES.map((name) => ({ name, label: t(`consent.${name}`) }))}
    chosen={page.consent ? [page.consent] : []}
    onpick={(outcome) => session.step({ step: "consent", outcome: outcome as VisitOutcome })}
  />
</section>
