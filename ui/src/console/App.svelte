<script lang="ts">
  import { untrack } from "svelte";
  import { address, redirect } from "./address.svelte";
  import { app } from "./app.svelte";
  import { language } from "./language.svelte";
  import { t as common } from "./messages/common";
  import { t } from "./messages/shell";
  import { PAGES } from "./pages";
  import Dialog from "./parts/Dialog.svelte";
  import Empty from "./parts/Empty.svelte";
  import ChangePassword from "./shell/ChangePassword.svelte";
  import NewProject from "./shell/NewProject.svelte";
  import Project from "./shell/Project.svelte";
  import Sidebar from "./shell/Sidebar.svelte";
  import SignIn from "./shell/SignIn.svelte";
  import Welcome from "./shell/Welcome.svelte";

  const name = $derived(address.page);
  const page = $derived(PAGES.find((page) => page.name === name));
  // Derived, so that a look at central that finds nothing new makes no page ask again.
  const [id, overview] = $derived([app.shown?.id, app.shown?.overview]);
  const title = $derived([page && !page.hidden && t(`page.${page.name}`), overview?.name, "Standbook"]);
  let main: HTMLElement | undefined = $state();
  let changesPassword = $state(false);
  let createsProject = $state(false);

  $effect(() => void (document.documentElement.lang = language()));
  $effect(() => {
    if (app.shown && !page && name !== "welcome") redirect(overview?.visits === 0 && app.mayEdit ? "setup" : "account");
  });
  // A new page is read from its top, by eye and by keyboard.
  $effect(() => {
    void name;
    untrack(() => main)?.focus({ preventScroll: true });
    scrollTo(0, 0);
  });
</script>

<svelte:head><title>{title.filter(Boolean).join(" · ")}</title></svelte:head>

{#if name === "welcome"}
  <Welcome secret={address.path[0] ?? ""} />
{:else if app.session === null}
  <SignIn />
{:else}
  <div class="frame">
    <nav class="skip" aria-label={t("skip")}><button onclick={() => main?.focus()}>{t("skip")}</button></nav>
    <Sidebar current={name} onpassword={() => (changesPassword = true)} onproject={() => (createsProject = true)} />
    <main bind:this={main} tabindex="-1">
      {#if app.trouble}
        <p class="notice bad trouble" role="alert">{app.trouble} {app.shown ? t("out-of-date") : ""}</p>
      {/if}
      {#if id && overview && page}
        {#key id}<Project {id} {overview} {page} />{/key}
      {:else if app.projects?.length === 0 && app.administersCentral}
        <h1>{t("project.new")}</h1>
        <div class="card first"><NewProject /></div>
      {:else if app.projects?.length === 0}
        <h1>Standbook</h1>
        <Empty title={t("project.none")}><p>{t("project.ask")}</p></Empty>
      {:else if !app.trouble}
        <p class="soft" role="status">{common("loading")}</p>
      {/if}
      {#if changesPassword}<ChangePassword onclose={() => (changesPassword = false)} />{/if}
      {#if createsProject}
        <Dialog title={t("project.new")} onclose={() => (createsProject = false)}><NewProject ondone={() => (createsProject = false)} /></Dialog>
      {/if}
    </main>
  </div>
{/if}

<style>
  .frame {
    display: grid;
    grid-template-columns: 232px minmax(0, 1fr);
    align-items: start;
    background: linear-gradient(var(--forest) 0 0) left / 232px 100% no-repeat;
  }

  main {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 16px;
    max-width: 1280px;
    padding: 24px clamp(12px, 3vw, 40px) 48px;
    outline: 0;
  }

  .first {
    max-width: 46rem;
  }

  .skip {
    position: fixed;
    top: 8px;
    left: 8px;
    z-index: 9;
  }

  .skip:not(:focus-within) {
    translate: 0 -200%;
  }

  .trouble {
    position: sticky;
    top: 8px;
    z-index: 5;
  }

  @media (max-width: 860px) {
    .frame {
      grid-template-columns: minmax(0, 1fr);
      background: none;
    }
  }
</style>
