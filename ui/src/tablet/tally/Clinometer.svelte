<!-- A height from a distance and two angles. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { StemEntry } from "../../bindings/tablet";
  import Choice from "../parts/Choice.svelte";
  import { fieldName, rounded, t } from "../words";
  import EntryInput from "./EntryInput.svelte";
  import type { Session } from "./session.svelte";

  const { session, entry }: { session: Session; entry: StemEntry } = $props();
  const base = $derived(entry.sighted_base.replace(/^[-−+]/, ""));
  // The side is asked for in words: a forgotten minus sign would cost twice the eye's height.
  let side = $state<"below" | "above">(untrack(() => (/^[\d.,]/.test(entry.sighted_base) ? "above" : "below")));
  const unit = $derived(entry.sighted_in === "degrees" ? "°" : "%");

  function setBase(typed: string): void {
    if (/^[-−]/.test(typed)) side = "below";
    const reading = typed.replace(/^[-−+]/, "");
    session.set({ sighted_base: side === "below" && reading !== "" ? `-${reading}` : reading });
  }
</script>

<div class="sight">
  <svg viewBox="0 0 160 90" aria-hidden="true">
    <path class="tree" d="M128 86V40M128 6l-18 38h36z" />
    <path d="M4 86h152M18 86V66" />
    <path class="line" d="M18 62 128 6M18 62l110 24M18 62h110" />
    <circle cx="18" cy="62" r="4" />
  </svg>
  <p>{t("field.height_m")}<output id="sighted">{rounded(session.hint?.sighted_m, 1)} m</output></p>
</div>
<div class="readings">
  <EntryInput {session} {entry} name="sighted_from_m" label={`${fieldName("sighted_from_m")}\u00a0m`} isNumber />
  <EntryInput {session} {entry} name="sighted_top" label={`${fieldName("sighted_top_deg")}\u00a0${unit}`} isNumber />
  <label>
    {fieldName("sighted_base_deg")}&nbsp;{unit}
    <input name="sighted_base" value={base} inputmode="decimal" oninput={(event) => setBase(event.currentTarget.value)} autocomplete="off" />
  </label>
</div>
<div class="beside">
  <Choice
    label={t("clinometer.base")}
    options={["below", "above"] as const}
    value={side}
    word={(it) => t(`clinometer.${it}`)}
    onchoose={(to) => {
      side = to;
      setBase(base);
    }}
  />
  <Choice
    label={t("clinometer.scale")}
    options={["degrees", "percent"] as const}
    value={entry.sighted_in}
    word={(it) => t(`slope.${it}`)}
    onchoose={(sighted_in) => session.set({ sighted_in })}
  />
</div>

<style>
  .sight {
    display: flex;
    gap: 2rem;
    align-items: center;
    justify-content: center;
  }
  svg {
    height: 5rem;
    stroke: var(--ink);
    stroke-width: 2.5;
  }
  .tree {
    fill: var(--brand);
    stroke: var(--brand);
    stroke-width: 5;
  }
  .line {
    fill: none;
    stroke: var(--focus);
    stroke-dasharray: 5 4;
    stroke-width: 1.5;
  }
  output {
    display: block;
    font-size: 1.8rem;
    font-weight: 700;
    white-space: nowrap;
  }
  .readings {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--gap);
    align-items: end;
    font-size: 0.85rem;
  }
</style>
