<!-- @component One setting: its name, its field and unit, what it means, and where its value comes from. -->
<script lang="ts">
  import type { DeclaredSetting } from "../../bindings/console";
  import { t as common } from "../messages/common";
  import { t } from "../messages/setup";
  import { columnInWords, settingInWords, unitOf } from "../names";
  import NumberInput from "../parts/NumberInput.svelte";
  import { pathOf, type Settings, valueAt } from "./settings";

  interface Props {
    setting: DeclaredSetting;
    path: string[];
    values: Settings;
    set: (path: string[], value: unknown) => unknown;
    /** For a text that is one of a list which the project can add to. */
    choices?: string[];
  }

  const { setting, path, values, set, choices }: Props = $props();
  const id = $props.id();
  const { column, unit, is_list, is_needed, default: usual } = $derived(setting);
  const value = $derived(valueAt(values, path));
  const shown = $derived(typeof value === "boolean" ? (value ? "yes" : "no") : [value ?? []].flat().join("; "));
  const options = $derived(choices ?? (column.holds.type === "choice" ? column.holds.choices : undefined));
  const ticked = $derived(shown.split(";").map((it) => it.trim()));
  const isFlag = $derived(options?.join() === "yes,no");
  const name = $derived.by(() => {
    const last = path.at(-1) ?? "";
    if (pathOf(setting).at(-1) === "*") return last;
    // A formula's field has no unit beside it, and what it yields has one.
    return path[0] === "equations" && column.holds.type !== "number" ? columnInWords(last) : settingInWords(column.name.replace(/.*\*/, ""));
  });
  const hasSource = $derived(value !== undefined && path.length > 1 && !["declarations", "equations", "queries", "costs"].includes(path[0] ?? ""));
  const about = $derived({ id, name: path.join("."), "aria-describedby": `${id}-about` });

  function change(typed: unknown): void {
    set(path, typed);
    if (typed === undefined) set(["uncertainties", ...path], undefined);
  }

  function take(text: string): void {
    // Central refuses, by name, an item that is no number.
    const item = (it: string): unknown => (column.holds.type === "number" && /^-?[\d.]+$/.test(it) && isFinite(+it) ? +it : it);
    const items = text.split(";").map((it) => it.trim()).filter(Boolean).map(item);
    change(text.trim() === "" ? undefined : isFlag ? text === "yes" : is_list ? items : text);
  }

  function tick(choice: string, isOn: boolean): void {
    take([...ticked.filter((it) => it !== choice), isOn ? choice : ""].filter(Boolean).join(";"));
  }

  const inWords = (choice: string): string => (isFlag ? common(choice === "yes" ? "yes" : "no") : choice);
</script>

<div class="setting">
  <div>
    <label for={id}>{name}</label>
    {#if is_needed && value === undefined}<span class="badge">{t("needed")}</span>{/if}
    <p class="hint" id="{id}-about">
      <span lang="en">{column.about.charAt(0).toUpperCase()}{column.about.slice(1)}.</span>
      {#if is_list && !options}{t("list")}{/if}
      {#if usual}{t("default", { value: inWords(`${usual[0]}`) })} <span lang="en">({usual[1]}).</span>{/if}
    </p>
  </div>
  <div class="entry">
    {#if options && is_list}
      <fieldset {...about} aria-label={name} tabindex="-1">
        {#each new Set([...options, ...ticked].filter(Boolean)) as option (option)}
          <label class="choice">
            <input type="checkbox" checked={ticked.includes(option)} onchange={(event) => tick(option, event.currentTarget.checked)} />{option}
          </label>
        {/each}
      </fieldset>
    {:else if options}
      <select {...about} value={shown} onchange={(event) => take(event.currentTarget.value)}>
        <option value="">–</option>
        {#each new Set([...options, shown].filter(Boolean)) as option (option)}<option value={option}>{inWords(option)}</option>{/each}
      </select>
    {:else if column.holds.type === "number" && !is_list}
      <span>
        <NumberInput {...about} placeholder={usual ? `${usual[0]}` : ""} bind:value={() => (typeof value === "number" ? value : undefined), change} />
        {unit === "fraction" ? t("fraction") : unitOf(unit)}
      </span>
    {:else if is_list}
      <input {...about} value={shown} onchange={(event) => take(event.currentTarget.value)} />
    {:else}
      <input {...about} value={shown} oninput={(event) => take(event.currentTarget.value)} />
    {/if}
    {#if hasSource}
      <input
        class="source"
        aria-label={t("source.of", { name })}
        placeholder={t("source")}
        value={valueAt(values, ["sources", ...path]) ?? ""}
        oninput={(event) => set(["sources", ...path], event.currentTarget.value || undefined)}
      />
    {/if}
  </div>
</div>

<style>
  .setting {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 4px 32px;
    padding-block: 8px;
    border-top: 1px solid var(--ground);
  }

  .setting > div {
    flex: 3 1 18rem;
    min-width: 0;
  }

  .setting > .entry {
    display: grid;
    flex: 2 1 14rem;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
  }

  label[for] {
    font-weight: 600;
  }

  .source {
    min-height: 30px;
    padding-block: 2px;
    font-size: 0.85rem;
  }
</style>
