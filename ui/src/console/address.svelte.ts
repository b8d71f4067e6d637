// Where in the console one is: `#/page/more/…`. The project is in the query, so a link within it needs no id.

function read(): string[] {
  const parts = location.hash.replace(/^#\/?/, "").split("/");
  try {
    return parts.map(decodeURIComponent);
  } catch {
    return parts;
  }
}

let parts = $state.raw(read());
addEventListener("hashchange", () => (parts = read()));

export const address = {
  get page(): string {
    return parts[0] ?? "";
  },
  get path(): string[] {
    return parts.slice(1);
  },
};

export function addressOf(page: string, ...path: string[]): string {
  return `#/${[page, ...path].map(encodeURIComponent).join("/")}`;
}

/** Goes to a page in the place of this one, which the Back button then skips. */
export function redirect(page: string, ...path: string[]): void {
  history.replaceState(null, "", addressOf(page, ...path));
  parts = read();
}
