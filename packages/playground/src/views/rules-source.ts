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
    // A bundled language becomes the user's own at the first edit, and is itself again if that is undone.
    this.editor = new Editor("Rules", rulesOf(state.now) ?? "", (text) => {
      const [language] = [...bundled].find(([, rules]) => rules === text) ?? [];
      state.change(language === undefined ? { language: "", rules: text } : { language, rules: undefined });
    });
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
        Object.assign(button("Save the rules", save), { className: "push" }),
      ),
      laws.element,
    );
    const follow = (): void => {
      const rules = rulesOf(state.now);
      this.element.hidden = rules === undefined;
      if (rules !== undefined) this.editor.replace(rules);
    };
    state.listen(follow);
    follow();
  }
}
