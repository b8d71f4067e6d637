<!-- @component The project, its pages and the user. In a narrow window it folds into a bar. -->
<script lang="ts">
  import { address, addressOf } from "../address.svelte";
  import { app } from "../app.svelte";
  import icon from "../icon.svg";
  import { t } from "../messages/shell";
  import { MENU, PAGES } from "../pages";
  import Icon from "../parts/Icon.svelte";
  import LanguageChoice from "./LanguageChoice.svelte";

  const { current, onpassword, onproject }: { current: string; onpassword: () => unknown; onproject: () => unknown } = $props();
  // Going anywhere folds it again.
  let isOpen = $derived.by(() => (void address.path, false));
</script>

<header>
  <div class="row apart">
    <span class="brand"><img src={icon} alt="" width="30" height="30" />Standbook</span>
    <button class="fold" aria-expanded={isOpen} onclick={() => (isOpen = !isOpen)}><Icon name="menu" />{t("menu")}</button>
  </div>
  <div class="folding" class:open={isOpen}>
    {#if app.projects && app.projects.length > 1}
      <select aria-label={t("project")} value={app.chosen} onchange={(event) => app.choose(event.currentTarget.value)}>
        {#each app.projects as { id, name } (id)}<option value={id}>{name}</option>{/each}
      </select>
    {/if}
    {#if app.chosen}
      <nav aria-label={t("menu")}>
        {#each MENU as { group, names } (group)}
          <p id="group-{group}">{t(`group.${group}`)}</p>
          <ul aria-labelledby="group-{group}">
            {#each names.filter((name) => PAGES.some((page) => page.name === name)) as name (name)}
              <li>
                <a href={addressOf(name)} aria-current={name === current ? "page" : undefined}>
                  <Icon {name} />{t(`page.${name}`)}
                </a>
              </li>
            {/each}
          </ul>
        {/each}
      </nav>
    {/if}
    <div class="user">
      <LanguageChoice />
      <b>{app.session?.name}</b>
      <div class="row">
        {#if app.administersCentral && app.chosen}<button class="link" onclick={onproject}>{t("project.new")}</button>{/if}
        <button class="link" onclick={onpassword}>{t("password.change")}</button>
        <button class="link" onclick={() => app.signOut()}>{t("sign-out")}</button>
      </div>
    </div>
  </div>
</header>

<style>
  header {
    --focus: #facc15;
    position: sticky;
    top: 0;
    display: flex;
    flex-direction: column;
    gap: 12px;
    height: 100vh;
    padding: 16px 12px;
    overflow-y: auto;
    background: var(--forest);
    color: var(--on-forest);
  }

  .brand {
    display: flex;
    align-items: center;
    gap: 10px;
    padding-left: 6px;
    color: var(--on-brand);
    font-size: 1.1rem;
    font-weight: 700;
  }

  .folding {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 4px;
  }

  header :global(select),
  .fold {
    border-color: #ffffff59;
    background: var(--forest);
    color: var(--on-brand);
  }

  nav p {
    margin: 12px 10px 4px;
    font-size: 0.72rem;
    letter-spacing: 0.07em;
    text-transform: uppercase;
  }

  ul {
    gap: 1px;
    padding: 0;
    list-style: none;
  }

  a {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 6px 10px;
    border-radius: 7px;
    color: var(--on-brand);
    text-decoration: none;
  }

  a:hover {
    background: var(--brand);
  }

  a[aria-current] {
    background: var(--brand-wash);
    color: var(--forest);
    font-weight: 600;
  }

  .user {
    display: grid;
    gap: 2px;
    margin-top: auto;
    padding: 16px 6px 0;
    font-size: 0.85rem;
    overflow-wrap: anywhere;
  }

  .user .row {
    gap: 0 12px;
  }

  b {
    margin-top: 8px;
    color: var(--on-brand);
  }

  .fold {
    display: none;
  }

  @media (max-width: 860px) {
    header {
      position: static;
      height: auto;
      padding-block: 8px;
    }

    .fold {
      display: inline-flex;
    }

    .folding:not(.open) {
      display: none;
    }
  }
</style>
