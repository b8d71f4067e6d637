<!-- @component What a mapping says of a file as a whole. -->
<script lang="ts">
  import type { DateOrder, DecimalMark, Mapping } from "../../bindings/console";
  import { t } from "../messages/upload";

  interface Props {
    mapping: Mapping;
    headings: string[];
    onchange: (part: Partial<Mapping>) => unknown;
  }

  const MARKS = { ".": "12.5", ",": "12,5" };
  const ORDERS = { day_first: "31/03/2020", month_first: "03/31/2020", year_first: "2020/03/31" };
  const ENCODINGS = Object.fromEntries(["windows-1252", "windows-1250", "macintosh"].map((name) => [name, name]));
  const { mapping, headings, onchange }: Props = $props();
  const [skippedBy, skipped = []] = $derived(Object.entries(mapping.skip)[0] ?? [""]);
</script>

{#snippet choice(label: string, value: string | null, choices: Record<string, string>, set: (value: string | null) => unknown)}
  <label>
    {label}
    <select value={value ?? ""} onchange={(event) => set(event.currentTarget.value || null)}>
      <option value="">{t("automatic")}</option>
      {#each Object.entries(choices) as [key, shown] (key)}<option value={key}>{shown}</option>{/each}
    </select>
  </label>
{/snippet}

<div class="fields">
  {@render choice(t("decimals"), mapping.decimal_mark, MARKS, (mark) => onchange({ decimal_mark: mark as DecimalMark | null }))}
  {@render choice(t("dates"), mapping.date_order, ORDERS, (order) => onchange({ date_order: order as DateOrder | null }))}
  {@render choice(t("encoding"), mapping.encoding, ENCODINGS, (encoding) => onchange({ encoding }))}
  <label>
    {t("skip")}
    <select value={skippedBy} onchange={({ currentTarget: { value } }) => onchange({ skip: value ? { [value]: skipped } : {} })}>
      <option value="">{t("skip.none")}</option>
      {#each new Set(headings) as heading (heading)}<option value={heading}>{heading}</option>{/each}
    </select>
  </label>
  {#if skippedBy}
    <label>
      {t("skip.values")}
      <input
        value={skipped.join("; ")}
        onchange={({ currentTarget: { value } }) => onchange({ skip: { [skippedBy]: value.split(";").map((it) => it.trim()) } })}
      />
    </label>
  {/if}
</div>
<label class="choice">
  <input type="checkbox" checked={mapping.distinct} onchange={(event) => onchange({ distinct: event.currentTarget.checked })} />{t("distinct")}
</label>
