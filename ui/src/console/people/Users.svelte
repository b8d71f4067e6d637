<!-- @component Everybody who can sign in to this central. -->
<script lang="ts">
  import type { Person, PersonRole, UserChange, Welcomed } from "../../bindings/console";
  import { get, send } from "../api";
  import { app } from "../app.svelte";
  import { t as common } from "../messages/common";
  import { t } from "../messages/people";
  import Confirm from "../parts/Confirm.svelte";
  import Outcome from "../parts/Outcome.svelte";
  import Scrolling from "../parts/Scrolling.svelte";
  import Section from "../parts/Section.svelte";
  import { fetched, Task } from "../work.svelte";
  import Link from "./Link.svelte";

  const { onchange }: { onchange: () => unknown } = $props();
  const users = fetched(() => get<Person[]>("users"));
  const task = new Task();
  let link: { name: string; secret: string } | null = $state.raw(null);
  let removing: string | null = $state(null);

  async function change(asked: UserChange): Promise<string> {
    const { secret } = await send<Welcomed>("POST", "users", asked);
    link = secret ? { name: asked.name, secret } : null;
    users.again();
    onchange();
    return common("saved");
  }
</script>

<Section id="users" title={t("users")} lead={t("users.lead")}>
  <Scrolling label={t("users")}>
    <table>
      <thead>
        <tr><th scope="col">{common("name")}</th><th scope="col">{t("everywhere")}</th><td></td></tr>
      </thead>
      <tbody>
        {#each users.value ?? [] as { name, everywhere, has_password } (name)}
          {@const isOwn = name === app.session?.name}
          <tr>
            <th scope="row">{name} {#if !has_password}<span class="badge">{t("invited")}</span>{/if}</th>
            <td>
              <select
                aria-label="{t('everywhere')}: {name}"
                value={everywhere ?? ""}
                disabled={isOwn}
                onchange={({ currentTarget: { value } }) => task.run(() => change({ change: "role", name, everywhere: (value || null) as PersonRole | null }))}
              >
                <option value="">{t("everywhere.none")}</option>
                {#each ["verifier", "coordinator", "administrator"] as const as role (role)}<option value={role}>{t(`role.${role}`)}</option>{/each}
              </select>
            </td>
            <td>
              {#if !isOwn}
                <button aria-label="{t('link.new')}: {name}" onclick={() => task.run(() => change({ change: "new_link", name }))}>{t("link.new")}</button>
                <button aria-label="{common('remove')}: {name}" onclick={() => (removing = name)}>{common("remove")}</button>
              {/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Scrolling>
  <Outcome {task} />
</Section>
{#if link}<Link {...link} onclose={() => (link = null)} />{/if}
{#if removing}
  {@const name = removing}
  <Confirm title={name} consequence={t("removing")} action={common("remove")} work={() => change({ change: "remove", name })} onclose={() => (removing = null)} />
{/if}
