<!-- @component For each of a table's columns: the file's column that it comes from, in which unit, and by which codes. -->
<script lang="ts">
  import type { ColumnMapping, Kind, Mapping, Preview } from "../../bindings/console";
  import { t } from "../messages/upload";
  import { columnInWords, unitOf } from "../names";
  import Scrolling from "../parts/Scrolling.svelte";

  interface Props {
    kind: Kind;
    preview: Preview;
    mapping: Mapping;
    onmap: (column: string, source: ColumnMapping) => unknown;
  }

  const NOTHING: ColumnMapping = { from: [], joined_by: null, value: null, unit: null, girth: false, values: {} };
  /** No heading holds this. */
  const CONSTANT = "\0";
  const { kind, preview, mapping, onmap }: Props = $props();

  function sourceFor(choice: string): ColumnMapping {
    return choice === CONSTANT ? { ...NOTHING, value: "" } : { ...NOTHING, from: choice ? [choice] : [] };
  }

  /** `A = live; D = cut` */
  function codesIn(text: string): Record<string, string> {
    const pairs = text.split(";").filter((pair) => pair.includes("="));
    return Object.fromEntries(pairs.map((pair) => pair.split("=", 2).map((part) => part.trim())));
  }
</script>

{#snippet headings()}
  {#each new Set(preview.headings) as heading (heading)}<option value={heading}>{heading}</option>{/each}
{/snippet}

<Scrolling label={t("mapping")}>
  <table class="wrapping">
    <thead>
      <tr>
        {#each ["column", "from", "how"] as const as key (key)}<th scope="col">{t(key)}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each kind.columns.filter(({ name }) => !name.includes("*")) as { name, about, required, holds } (name)}
        {@const source = mapping.columns[name] ?? preview.found[name] ?? NOTHING}
        {@const [words, units] = [columnInWords(name), preview.units[name]]}
        {@const set = (part: Partial<ColumnMapping>) => onmap(name, { ...source, ...part })}
        <tr>
          <th scope="row">
            {words}
            {#if required}<span class="badge plain">{t("required")}</span>{/if}
            <p class="hint" lang="en">{about}</p>
          </th>
          <td>
            <select
              aria-label={words}
              value={source.value === null ? (source.from[0] ?? "") : CONSTANT}
              onchange={(event) => onmap(name, sourceFor(event.currentTarget.value))}
            >
              <option value="">–</option>
              {@render headings()}
              <option value={CONSTANT}>{t("constant")}</option>
            </select>
          </td>
          <td>
            <div class="row">
              {#if source.value !== null}
                <input aria-label="{words}: {t('constant')}" value={source.value} onchange={(event) => set({ value: event.currentTarget.value })} />
              {:else if source.from.length > 0 && units}
                <select aria-label="{words}: {t('unit')}" value={source.unit ?? ""} onchange={(event) => set({ unit: event.currentTarget.value || null })}>
                  <option value="">{t("unit.same")}</option>
                  {#each new Set([...units, source.unit ?? units[0]]) as unit (unit)}<option value={unit}>{unitOf(unit?.replaceAll("_", "/") ?? "") || unit}</option>{/each}
                </select>
                {#if /dbh|diameter/.test(name)}
                  <label class="choice">
                    <input type="checkbox" checked={source.girth} onchange={(event) => set({ girth: event.currentTarget.checked })} />{t("girth")}
                  </label>
                {/if}
              {:else if source.from.length > 0 && holds.type === "choice"}
                <input
                  aria-label="{words}: {t('codes')}"
                  placeholder="{t('codes')}: A = {holds.choices[0]}; B = {holds.choices[1]}"
                  value={Object.entries(source.values).map((pair) => pair.join(" = ")).join("; ")}
                  onchange={(event) => set({ values: codesIn(event.currentTarget.value) })}
                />
              {:else if source.from.length > 0 && holds.type === "text"}
                <select
                  aria-label="{words}: {t('joined')}"
                  value={source.from[1] ?? ""}
                  onchange={(event) => set({ from: [...source.from.slice(0, 1), event.currentTarget.value].filter(Boolean) })}
                >
                  <option value="">{t("joined")}</option>
                  {@render headings()}
                </select>
              {/if}
            </div>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</Scrolling>

<style>
  th,
  td {
    padding-block: 4px;
  }

  select {
    width: 15.5rem;
    max-width: none;
  }

  input:not([type]) {
    flex: 1;
    min-width: 13rem;
  }
</style>
