<!-- @component Settings that are given once for each of the project's own labels, such as its designs or its fuels. -->
<script lang="ts">
  import type { DeclaredSetting } from "../../bindings/console";
  import { t as common } from "../messages/common";
  import { t } from "../messages/setup";
  import { settingInWords } from "../names";
  import Icon from "../parts/Icon.svelte";
  import Nests from "./Nests.svelte";
  import Setting from "./Setting.svelte";
  import { labelsAt, pathOf, type Settings } from "./settings";

  interface Props {
    heading: string[];
    settings: DeclaredSetting[];
    values: Settings;
    set: (path: string[], value: unknown) => unknown;
  }

  const { heading, settings, values, set }: Props = $props();
  /** Labels that have no value yet. */
  let added: string[] = $state([]);
  let typed = $state("");
  const labels = $derived(new Set([...labelsAt(values, heading), ...added]));
  const title = $derived(heading.length > 1 ? settingInWords(heading.join(".")) : t(heading[0] === "designs" ? "group.designs" : "group.equations"));

  function add(event: Event): void {
    event.preventDefault();
    if (typed.trim()) [added, typed] = [[...added, typed.trim()], ""];
  }

  function remove(label: string): void {
    added = added.filter((other) => other !== label);
    for (const top of [[], ["sources"], ["uncertainties"]]) set([...top, ...heading, label], undefined);
  }
</script>

<div class="stack" role="group" aria-label={title}>
  {#if heading.length > 1}
    <div>
      <h3>{title}</h3>
      {#if settings.length === 1 && labels.size === 0}<p class="hint" lang="en">{settings[0]?.column.about}</p>{/if}
    </div>
  {/if}
  {#each labels as label (label)}
    <div class="one" role="group" aria-label={label}>
      <div class="row apart">
        <b>{label}</b>
        <button type="button" aria-label="{common('remove')}: {label}" onclick={() => remove(label)}>{common("remove")}</button>
      </div>
      {#if heading[0] === "designs"}<Nests path={[...heading, label, "nests"]} {values} {set} />{/if}
      {#each settings.filter(({ column }) => !column.name.includes(".nests.")) as setting (setting.column.name)}
        <Setting {setting} path={pathOf(setting).map((key) => (key === "*" ? label : key))} {values} {set} />
      {/each}
    </div>
  {/each}
  <div class="row">
    <input bind:value={typed} aria-label="{title}: {t('label')}" placeholder={t("label")} onkeydown={(event) => event.key === "Enter" && add(event)} />
    <button type="button" aria-label="{t('add')}: {title}" onclick={add}><Icon name="plus" />{t("add")}</button>
  </div>
</div>

<style>
  h3 {
    margin-top: 12px;
  }

  .one {
    padding: 10px 14px 4px;
    border: 1px solid var(--line-soft);
    border-radius: var(--radius);
  }
</style>
