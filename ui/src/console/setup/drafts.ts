// Parameters that are typed and not saved, by project. They outlive their form, so a look at another page loses none.
import type { SettingChange } from "../../bindings/console";

export const drafts = new Map<string, SettingChange[]>();

addEventListener("beforeunload", (event) => [...drafts.values()].some((changes) => changes.length > 0) && event.preventDefault());
