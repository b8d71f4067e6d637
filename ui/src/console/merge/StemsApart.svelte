<!-- @component The stems on which two records of one visit disagree, matched by tag. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { RecordShown, SideShown } from "../../bindings/console";
  import { NO_VALUE } from "../../shared/numbers";
  import { get } from "../api";
  import { t } from "../messages/merge";
  import { columnInWords, valueInWords } from "../names";
  import Refusal from "../parts/Refusal.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import { who } from "../records/records";
  import { fetched } from "../work.svelte";
  import { stemsApart } from "./stems";

  const { project, revision, sides, isFirst }: { project: string; revision: number; sides: SideShown[]; isFirst: boolean } = $props();
  let open = $state(untrack(() => isFirst));
  const found = fetched(async () => {
    if (!open) return undefined;
    const visits = await Promise.all(sides.map(({ record }) => get<RecordShown>(`projects/${project}/records/${record}`, { revision })));
    return stemsApart(visits.map(({ within }) => within.find(({ kind }) => kind === "trees")));
  });
</script>

<details bind:open>
  <summary>{t("stems.title")}</summary>
  <Refusal refusal={found.refusal} />
  {#if found.value?.length === 0}
    <p class="soft">{t("stems.same")}</p>
  {:else if found.value}
    <Scrolling label={t("stems.title")}>
      <table class="wrapping">
        <thead>
          <tr>
            <th scope="col">{columnInWords("tag")}</th>
            {#each sides as side, index (index)}<th scope="col">{who(side.change)}</th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each found.value as { tag, columns, stems }, row (row)}
            <tr>
              <th scope="row">{tag ?? NO_VALUE}</th>
              {#each stems as stem, index (index)}
                <td>
                  {#each stem ? columns : [] as column (column)}
                    <p><span class="soft">{columnInWords(column)}:</span> <b>{valueInWords(column, stem?.[column])}</b></p>
                  {:else}<span class="soft">{t("stems.absent")}</span>{/each}
                </td>
              {/each}
            </tr>
          {/each}
        </tbody>
      </table>
    </Scrolling>
  {/if}
</details>

<style>
  table {
    min-width: 19rem;
    table-layout: fixed;
  }

  th:first-child {
    width: 24%;
  }
</style>
