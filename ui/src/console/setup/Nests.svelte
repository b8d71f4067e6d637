<!-- @component A design's nests, as a table and as a drawing to scale. -->
<script lang="ts">
  import { t as common } from "../messages/common";
  import { t } from "../messages/setup";
  import NumberInput from "../parts/NumberInput.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import { type Settings, valueAt } from "./settings";

  const SIZES = ["min_dbh_cm", "radius_m", "length_m", "width_m"] as const;
  type Nest = Partial<Record<(typeof SIZES)[number], number>>;

  const { path, values, set }: { path: string[]; values: Settings; set: (path: string[], value: unknown) => unknown } = $props();
  const held = $derived(valueAt(values, path));
  const nests: Nest[] = $derived(Array.isArray(held) ? held : [{}]);
  const side = $derived(1.05 * Math.max(1, ...nests.flatMap(({ radius_m = 0, length_m = 0, width_m = 0 }) => [2 * radius_m, length_m, width_m])));
</script>

<div class="row">
  <div class="sizes">
    <Scrolling label={t("nests")}>
      <table>
        <thead>
          <tr>{#each SIZES as size (size)}<th scope="col">{t(`nest.${size}`)}</th>{/each}<td></td></tr>
        </thead>
        <tbody>
          {#each nests as nest, at (at)}
            {@const name = t("nest", { n: at + 1 })}
            <tr>
              {#each SIZES as size (size)}
                <td>
                  <NumberInput
                    aria-label="{name}: {t(`nest.${size}`)}"
                    bind:value={() => nest[size], (value) => set(path, nests.with(at, { ...nest, [size]: value }))}
                  />
                </td>
              {/each}
              <td>
                {#if nests.length > 1}
                  <button type="button" class="link" aria-label="{common('remove')}: {name}" onclick={() => set(path, nests.toSpliced(at, 1))}>
                    {common("remove")}
                  </button>
                {/if}
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Scrolling>
    <p><button type="button" onclick={() => set(path, [...nests, {}])}>{t("nest.add")}</button></p>
  </div>
  <svg viewBox="{-side / 2} {-side / 2} {side} {side}" aria-hidden="true">
    {#each nests as { radius_m = 0, length_m = 0, width_m = 0 }, at (at)}
      {#if radius_m > 0}
        <circle r={radius_m} />
      {:else if length_m > 0 && width_m > 0}
        <rect x={-length_m / 2} y={-width_m / 2} width={length_m} height={width_m} />
      {/if}
    {/each}
  </svg>
</div>

<style>
  .sizes {
    flex: 1 1 20rem;
    min-width: 0;
  }

  p {
    margin-block: 8px;
  }

  td {
    padding-block: 4px;
  }

  svg {
    width: 170px;
    margin-inline: 24px;
  }

  circle,
  rect {
    fill: #14532d22;
    stroke: var(--brand);
    vector-effect: non-scaling-stroke;
  }
</style>
