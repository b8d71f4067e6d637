<!-- How a plot has changed since the last visit. -->
<script lang="ts">
  import type { Dynamics } from "../../bindings/tablet";
  import { rounded, t } from "../words";

  const { dynamics }: { dynamics: Dynamics } = $props();
  const percent = (rate: number | null): string => rounded(rate === null ? null : 100 * rate, 1);
  const facts = $derived([
    [t("change.survivors"), dynamics.survivors],
    [t("change.died"), dynamics.died],
    [t("change.recruits"), dynamics.recruits],
    [t("change.growth"), rounded(dynamics.growth_cm_yr, 2)],
    [t("change.mortality"), percent(dynamics.mortality_per_yr)],
    [t("change.recruitment"), percent(dynamics.recruitment_per_yr)],
  ]);
</script>

<dl id="change" class="card facts">
  {#each facts as [name, value] (name)}
    <div>
      <dt>{name}</dt>
      <dd>{value}</dd>
    </div>
  {/each}
</dl>
