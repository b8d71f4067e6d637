<!-- @component Who has which rights in a project. -->
<script lang="ts">
  import type { Grant, Person, PersonRole, Rights, Welcomed } from "../../bindings/console";
  import { get, send } from "../api";
  import { app } from "../app.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/people";
  import Outcome from "../parts/Outcome.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import { fetched, Task } from "../work.svelte";
  import Link from "./Link.svelte";

  const ROLES: PersonRole[] = ["verifier", "coordinator", "administrator"];
  const { project }: { project: string } = $props();
  const people = fetched(() => get<Person[]>(`projects/${project}/people`));
  const task = new Task();
  let newName = $state("");
  let newRole: PersonRole = $state("coordinator");
  let link: { name: string; secret: string } | null = $state.raw(null);
  /** Counts refusals, after which the fields must show again what holds. */
  let refusals = $state(0);

  async function grant(name: string, rights: Rights | null): Promise<boolean> {
    const isDone = await task.run(async () => {
      const { secret } = await send<Welcomed>("PUT", `projects/${project}/people`, { name, rights } satisfies Grant);
      link = secret ? { name, secret } : null;
      return common("saved");
    });
    if (!isDone) refusals += 1;
    people.again();
    return isDone;
  }

  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (await grant(newName, { role: newRole, sees_personal_data: false })) newName = "";
  }
</script>

<Section id="members" title={t("members")}>
  <Scrolling label={t("members")}>
    <table>
      <thead>
        <tr>{#each [common("name"), t("role"), t("personal")] as heading, at (at)}<th scope="col">{heading}</th>{/each}<td></td></tr>
      </thead>
      <tbody>
        {#each people.value ?? [] as { name, everywhere, rights, has_password } (`${refusals} ${name}`)}
          {#if rights}
            <tr>
              <th scope="row">{name} {#if !has_password}<span class="badge">{t("invited")}</span>{/if}</th>
              {#if app.administersProject}
                <td>
                  <select aria-label="{t('role')}: {name}" value={rights.role} onchange={(event) => grant(name, { ...rights, role: event.currentTarget.value as PersonRole })}>
                    {#each ROLES.slice(ROLES.indexOf(everywhere ?? "verifier")) as role (role)}<option value={role}>{t(`role.${role}`)}</option>{/each}
                  </select>
                </td>
                <td>
                  <input
                    type="checkbox"
                    aria-label="{t('personal')}: {name}"
                    checked={rights.sees_personal_data}
                    onchange={(event) => grant(name, { ...rights, sees_personal_data: event.currentTarget.checked })}
                  />
                </td>
              {:else}
                <td>{t(`role.${rights.role}`)}</td>
                <td>{common(rights.sees_personal_data ? "yes" : "no")}</td>
              {/if}
              <td>
                {#if everywhere}
                  <span class="hint">{t("everywhere.is", { role: t(`role.${everywhere}`) })}</span>
                {:else if app.administersProject}
                  <button class="link" aria-label="{common('remove')}: {name}" onclick={() => grant(name, null)}>{common("remove")}</button>
                {/if}
              </td>
            </tr>
          {/if}
        {/each}
      </tbody>
    </table>
  </Scrolling>
  <Outcome {task} />
</Section>
{#if app.administersProject}
  <Section id="adding" title={t("add")} lead={t("add.lead")}>
    <form class="stack" onsubmit={add}>
      <div class="fields"><label>{common("name")}<input bind:value={newName} autocapitalize="none" autocomplete="off" required /></label></div>
      <fieldset>
        <legend>{t("role")}</legend>
        {#each ROLES as role (role)}
          <label class="choice">
            <input type="radio" name="role" value={role} bind:group={newRole} /><span><b>{t(`role.${role}`)}.</b> {t(`role.${role}.about`)}</span>
          </label>
        {/each}
      </fieldset>
      <p><button class="primary">{t("add.go")}</button></p>
    </form>
  </Section>
{/if}
{#if link}<Link {...link} onclose={() => (link = null)} />{/if}
