<script lang="ts">
  import { chooseLanguage, LANGUAGES } from "../../shared/catalogue";
  import { language, speak } from "../language.svelte";
  import { t } from "../messages/shell";
</script>

<select aria-label={t("language")} value={language()} onchange={(event) => speak(chooseLanguage([event.currentTarget.value]))}>
  {#each Object.entries(LANGUAGES) as [code, name] (code)}<option value={code} lang={code}>{name}</option>{/each}
</select>
