<!-- One of a stem's rarer texts, typed on the system's keyboard. -->
<script lang="ts">
  import type { StemEntry } from "../../bindings/tablet";
  import type { Session } from "./session.svelte";

  type Text = { [Name in keyof StemEntry]: string extends StemEntry[Name] ? Name : never }[keyof StemEntry];
  interface Props {
    session: Session;
    entry: StemEntry;
    name: Text;
    label: string;
    isNumber?: boolean;
  }
  const { session, entry, name, label, isNumber = false }: Props = $props();
</script>

<label>
  {label}
  <input
    {name}
    value={entry[name]}
    data-caliper={name === "old_pom_dbh_cm" ? "" : undefined}
    inputmode={isNumber ? "decimal" : "text"}
    oninput={(event) => session.set({ [name]: event.currentTarget.value })}
    autocomplete="off"
  />
</label>

<style>
  label {
    align-content: end;
  }
</style>
