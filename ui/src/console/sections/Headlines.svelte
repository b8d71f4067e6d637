<!-- @component The few figures that stand for a project. -->
<script lang="ts">
  import type { Overview } from "../../bindings/console";
  import { t } from "../messages/results";
  import Tiles, { type Tile } from "../parts/Tiles.svelte";
  import { giveOrTake, outcomeOf, rounded } from "../words";

  const { overview }: { overview: Overview } = $props();

  function* headlines({ years, total, all_strata, visits, stems, rules }: Overview): Generator<Tile> {
    const [first, last] = [years.at(0), years.at(-1)];
    if (total && first && last) {
      const term = outcomeOf(total);
      const label = t("tile.total", { term: t(`term.${term}`), first: first.year, last: last.year });
      yield { label, value: rounded(total[term], 0), unit: "tCO₂e", figure: `total/${term}` };
    }
    // Campaigns are labels with no order, and may measure different strata, so only a lone one can stand for the project.
    for (const { campaign, carbon_tc_ha } of all_strata.length === 1 ? all_strata : []) {
      const figure = `all_strata/${campaign}/tree_above_ground_tc_ha`;
      yield { label: t("tile.carbon", { campaign }), value: giveOrTake(carbon_tc_ha), unit: "tC/ha", figure };
    }
    yield { label: t("tile.visits"), value: rounded(visits, 0) };
    yield { label: t("tile.stems"), value: rounded(stems, 0) };
    if (rules.length > 0) yield { label: t("tile.rules"), value: `${rules.filter((it) => it.verdict === "met").length} / ${rules.length}` };
  }
</script>

<Tiles tiles={[...headlines(overview)]} />
