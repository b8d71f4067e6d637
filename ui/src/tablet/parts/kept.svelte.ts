import { app } from "../app.svelte";
import { keep, recall } from "../memo";

/** The text of one input, which is there again after a kill. Call it as a component starts. */
export function keptText(memo: string): { text: string } {
  let text = $state("");
  void app.report(recall(memo, { text: "" }).then((kept) => (text ||= kept.text)));
  return {
    get text() {
      return text;
    },
    set text(typed) {
      text = typed;
      void app.report(keep(memo, typed === "" ? null : { text: typed }));
    },
  };
}
