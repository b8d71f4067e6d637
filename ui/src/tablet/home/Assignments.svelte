<script lang="ts">
  import { untrack } from "svelte";
  import type { Errand } from "../../bindings/tablet";
  import { app } from "../app.svelte";
  import { beginning } from "../way/begin";
  import { way } from "../way/commands";
  import { legsTo } from "../way/here.svelte";
  import { describeErrand, describeLeg } from "../way/words";
  import { t } from "../words";
  import Listing from "./Listing.svelte";

  /** The receiver's wandering must not swap two rows under a finger. */
  const REORDER_AFTER_M = 25;
  let errands = $state.raw<Errand[]>([]);
  let orderedBy = $state.raw<number[]>([]);
  const legs = legsTo(() => errands.map(({ position }) => position));
  const nearestFirst = $derived(
    errands
      .map((errand, index) => ({ errand, index }))
      .sort((a, b) => (orderedBy[a.index] ?? Infinity) - (orderedBy[b.index] ?? Infinity) || a.index - b.index),
  );

  $effect(() => {
    void app.syncs;
    const read = (all: Errand[]): void => {
      if (JSON.stringify(all) !== JSON.stringify(errands)) [errands, orderedBy] = [all, []];
    };
    void app.report(way.errands().then(read));
  });
  $effect(() => {
    const now = legs.now.map((leg) => leg?.distance_m ?? Infinity);
    const before = untrack(() => orderedBy);
    if (now.some((metres, index) => Math.abs(metres - (before[index] ?? Infinity)) > REORDER_AFTER_M)) orderedBy = now;
  });

  function open(errand: Errand): void {
    const { name, position } = errand;
    app.go(position ? { screen: "navigate", name, position, errand } : beginning(errand));
  }
</script>

<Listing
  id="assignments"
  title={t("assigned", { n: errands.length })}
  items={nearestFirst}
  name={({ errand }) => errand.name}
  onopen={({ errand }) => open(errand)}
>
  {#snippet row({ errand, index })}
    {@const leg = legs.now[index]}
    {@const remarks = [errand.was_tried && t("assigned.tried"), !errand.position && t("assigned.noPosition"), errand.note]}
    <strong class="clipped">{errand.name}</strong>
    <span class="leg">{leg ? describeLeg(leg) : t(errand.position ? "way.go" : "assigned.start")}</span>
    <span class="hint">{[describeErrand(errand), ...remarks].filter(Boolean).join(" · ")}</span>
  {/snippet}
</Listing>
