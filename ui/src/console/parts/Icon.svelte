<!-- @component A small drawing beside a text, which says the same. -->
<script lang="ts" module>
  const PATHS = {
    setup: "M4 7h9M17 7h3M4 17h3M11 17h9M15 5a2 2 0 1 0 0 4 2 2 0 0 0 0-4M9 15a2 2 0 1 0 0 4 2 2 0 0 0 0-4",
    maps: "M3 6l6-2 6 2 6-2v14l-6 2-6-2-6 2zM9 4v14M15 6v14",
    survey: "M4 5h16v11h-9l-4 4v-4H4zM8 9h8M8 12h5",
    plan: "M12 21s6.5-6.5 6.5-11.5a6.5 6.5 0 0 0-13 0C5.5 14.5 12 21 12 21zM12 7.5a2 2 0 1 0 0 4 2 2 0 0 0 0-4",
    people: "M9 5a3 3 0 1 0 0 6 3 3 0 0 0 0-6M3 20a6 6 0 0 1 12 0M16 5a3 3 0 0 1 0 6M18 15a6 6 0 0 1 3 5",
    follow: "M2 12s4-7 10-7 10 7 10 7-4 7-10 7S2 12 2 12zM12 9a3 3 0 1 0 0 6 3 3 0 0 0 0-6",
    merge: "M6 3v4c0 5 6 4 6 9v5M18 3v4c0 5-6 4-6 9M9 18l3 3 3-3",
    review: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M8 12l3 3 5-6",
    account: "M4 20h16M7 16v-5M12 16V5M17 16V9",
    uncertainty: "M4 8v8M20 8v8M4 12h6M14 12h6M12 10a2 2 0 1 0 0 4 2 2 0 0 0 0-4",
    periods: "M5 11h14v9H5zM8 11V8a4 4 0 0 1 8 0v3",
    export: "M12 4v11M8 11l4 4 4-4M4 16v4h16v-4",
    upload: "M12 15V4M8 8l4-4 4 4M4 16v4h16v-4",
    menu: "M4 6h16M4 12h16M4 18h16",
    plus: "M12 5v14M5 12h14",
    tick: "M5 13l4 4L19 7",
  };
</script>

<script lang="ts">
  const { name }: { name: keyof typeof PATHS } = $props();
</script>

<svg viewBox="0 0 24 24" aria-hidden="true"><path d={PATHS[name]} /></svg>

<style>
  svg {
    flex: none;
    width: 1.25em;
    height: 1.25em;
    fill: none;
    stroke: currentcolor;
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 1.8;
  }
</style>
