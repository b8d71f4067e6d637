<script lang="ts">
  import type { MethodologyChoice } from "../../bindings/console";
  import { get } from "../api";
  import { t } from "../messages/setup";
  import { t as shell } from "../messages/shell";
  import { fetched } from "../work.svelte";

  let { chosen = $bindable() }: { chosen: string | null } = $props();
  const all = fetched(() => get<MethodologyChoice[]>("methodologies"));
</script>

<fieldset>
  <legend>{t("methodology")}</legend>
  <label class="choice boxed">
    <input type="radio" name="methodology" value={null} bind:group={chosen} />
    <span><b>{shell("project.inventory")}</b><br /><span class="hint">{t("about.inventory")}</span></span>
  </label>
  {#each all.value ?? [] as { id, title, edition } (id)}
    {@const about = `about.${id}`}
    <label class="choice boxed">
      <input type="radio" name="methodology" value={id} bind:group={chosen} />
      <span>
        <b>{t.has(about) ? t(about) : title}</b> <span class="badge plain">{id.toUpperCase()}</span><br />
        <span class="hint" lang="en">{title}: {edition}</span>
      </span>
    </label>
  {/each}
</fieldset>
