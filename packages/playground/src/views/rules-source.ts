import type { Client } from "../client.js";
import { rulesColours } from "../colours.js";
import { button, download, h } from "../dom.js";
import { Editor } from "../editor.js";
import { bundled } from "../languages.js";
import { rulesOf, type State } from "../state.js";
import { LawsView } from "./laws.js";

const SYMBOLS = [..."⇓⊢→⟨⟩λστΓ∅≠∈⊂"];

/** The editor of the rules. It is hidden for the λ-calculus, which has none. */
export class RulesSource {
  readonly element: HTMLElement;
  readonly editor: Editor;

  constructor(state: State, client: Client) {
    this.editor = new Editor("Rules", rulesOf(state.now) ?? "", (text) =>
      state.change({ rules: text === bundled.get(state.now.language) ? undefined : text }),
    );
    const restore = button("Undo all changes", () => state.change({ rules: undefined }));
    this.editor.colour(rulesColours);
    const laws = new LawsView(state, client);
    const save = (): void => {
      const rules = rulesOf(state.now) ?? "";
      download(`${/^ *language +([\w-]{1,40})/m.exec(rules)?.[1] ?? "language"}.rules`, rules);
    };
    const keys = SYMBOLS.map((symbol) =>
      button(symbol, () => this.editor.type(symbol), `Type ${symbol} in the rules`),
    );
    this.element = h(
      "section",
      { class: "card", id: "rules", "aria-label": "Definition of the language" },
      h("div", { class: "bar" }, h("h2", {}, "Rules"), h("span", { class: "keys push" }, ...keys)),
      this.editor.element,
      h(
        "div",
        { class: "bar" },
        laws.button,
        restore,
        Object.assign(button("Save the rules", save), { className: "push" }),
      ),
      laws.element,
    );
    const follow = (): void => {
      const rules = rulesOf(state.now);
      this.element.hidden = rules === undefined;
      restore.hidden = state.now.language === "" || state.now.rules === undefined;
      if (rules !== undefined) this.editor.replace(rules);
    };
    state.listen(follow);
    follow();
  }
}
