<script lang="ts" module>
  const PATHS = {
    arrow: "M12 2 20 21l-8-4.5L4 21z",
    back: "M15 4 7 12l8 8",
    camera: "M3 7h4l2-3h6l2 3h4v13H3zM12 9.5a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7",
    central: "M7 19a5 5 0 0 1-.6-9.9A6 6 0 0 1 18 10a4.5 4.5 0 0 1-.5 9zM9 13.5l2.2 2.2 4-4.2",
    close: "M5 5l14 14M19 5 5 19",
    core: "M6 2h12M12 2v4M9 6h6v13l-3 3-3-3zM9 11h6M9 15h6",
    erase: "M9 5h13v14H9l-7-7zM12.5 9l6 6M18.5 9l-6 6",
    flag: "M12 3 2 21h20zM12 10v5M12 18v.1",
    list: "M4 6h16M4 12h16M4 18h16",
    lock: "M5 11h14v10H5zM8 11V7a4 4 0 0 1 8 0v4M12 15v2",
    map: "M9 4 3 6v14l6-2 6 2 6-2V4l-6 2zM9 4v14M15 6v14",
    people: "M9 4a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7M2 21c0-8 14-8 14 0M16 4.5a3.3 3.3 0 0 1 0 6M19 15.5c2 1 3 3 3 5.5",
    plus: "M12 4v16M4 12h16",
    position: "M12 22s7-7 7-12.5a7 7 0 0 0-14 0C5 15 12 22 12 22zM12 7a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5",
    qr: "M3 3h7v7H3zM14 3h7v7h-7zM3 14h7v7H3zM14 14h3v3h4v4M14 21h3M21 14v.1",
    search: "M10 3a7 7 0 1 0 0 14 7 7 0 0 0 0-14M15 15l6 6",
    settings: "M3 6h18M3 12h18M3 18h18M8 3.5v5M16 9.5v5M10 15.5v5",
    stump: "M6 8c0-4 12-4 12 0s-12 4-12 0v8l-3 4h18l-3-4V8",
    tablet: "M6 2h12v20H6zM11 18h2",
    tick: "M4 13l5 5L20 6",
    undo: "M8 4 3 9l5 5M3 9h11a6 6 0 0 1 0 12h-3",
    walk: "M5 17a2 2 0 1 0 0 4 2 2 0 0 0 0-4M19 3a2 2 0 1 0 0 4 2 2 0 0 0 0-4M7 19h8a3.5 3.5 0 0 0 0-7H9a3.5 3.5 0 0 1 0-7h8",
  };
</script>

<script lang="ts">
  /** An icon with no label is only decoration beside its text. */
  const { name, label }: { name: keyof typeof PATHS; label?: string } = $props();
</script>

<svg viewBox="0 0 24 24" role="img" aria-label={label} aria-hidden={!label}><path d={PATHS[name]} /></svg>

<style>
  svg {
    flex: none;
    width: 1.4em;
    height: 1.4em;
    fill: none;
    stroke: currentcolor;
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 2.2;
  }
</style>
