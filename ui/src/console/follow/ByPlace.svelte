<!-- @component How far each stratum or community has got. -->
<script lang="ts">
  import type { WorkUnit } from "../../bindings/console";
  import { grouped } from "../grouped";
  import { t } from "../messages/follow";
  import { choiceInWords } from "../names";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import { rounded } from "../words";
  import { COLOURS, countOf, inCountingOrder, STATES } from "./work";

  const { units }: { units: WorkUnit[] } = $props();
  const nameOf = ({ place, measure }: WorkUnit): string => [place, measure !== "plot" && choiceInWords(measure)].filter(Boolean).join(" · ");
  const places = $derived(grouped(units, nameOf).sort(([a], [b]) => inCountingOrder(a, b)));
  const states = $derived(STATES.filter((state) => !["begun", "failed"].includes(state) || countOf(units, state) > 0));
</script>

<Section id="places" title={t("places")}>
  <Scrolling label={t("places")}>
    <table>
      <thead>
        <tr>
          <th scope="col">{t("place")}</th>
          <td></td>
          {#each states as state (state)}
            <th scope="col" class="number"><span class="dot" style:background={COLOURS[state]}></span>{t(`state.${state}`)}</th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each places as [name, own] (name)}
          <tr>
            <th scope="row">{name || "–"}</th>
            <td class="wide">
              <div class="bar">
                {#each states as state (state)}<span style:flex={countOf(own, state)} style:background={COLOURS[state]}></span>{/each}
              </div>
            </td>
            {#each states as state (state)}<td class="number">{rounded(countOf(own, state), 0)}</td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </Scrolling>
</Section>

<style>
  .number {
    white-space: nowrap;
  }

  .wide {
    width: 35%;
  }

  .bar {
    display: flex;
    min-width: 6rem;
    height: 12px;
    overflow: hidden;
    border-radius: 6px;
  }
</style>
