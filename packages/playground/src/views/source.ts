import { button, h, options } from "../dom.js";
import { Editor } from "../editor.js";
import { gallery, startIn } from "../gallery.js";
import { bundled } from "../languages.js";
import { BLANK, encode } from "../saved.js";
import { draftIn, languageOf, OWN, open, type State } from "../state.js";
import { spellingView } from "./spelling.js";

const NO_EXAMPLE = "Your own program";

const LANGUAGES: ReadonlyMap<string, string> = new Map([
  ["", "λ-calculus"],
  ...[...bundled.keys()].map((name): [string, string] => [name, `${name}.rules`]),
  [OWN, "Your own rules"],
]);

/** The editor of the program, with the choice of a language, the gallery and the link. */
export class SourceView {
  readonly element: HTMLElement;
  readonly editor: Editor;
  /** For what the reader warns of. */
  readonly warnings = h("div", { id: "warnings", class: "unknown" });
  readonly #state: State;
  readonly #languages = h(
    "select",
    {},
    ...[...LANGUAGES].map(([value, title]) => h("option", { value }, title)),
  );
  readonly #examples = h("select", {}, ...options([...gallery.map(({ title }) => title), NO_EXAMPLE]));
  readonly #note = h("p", { class: "faint" });
  readonly #message = h("div", { role: "status" });

  constructor(state: State) {
    this.#state = state;
    this.editor = new Editor("Program", state.now.program, (program) => state.change({ program }));
    this.#languages.addEventListener("change", () => {
      const { value } = this.#languages;
      state.change({ ...(draftIn(value) ?? startIn(value)), tab: state.now.tab });
    });
    this.#examples.lastElementChild?.setAttribute("disabled", "");
    this.#examples.addEventListener("change", () =>
      state.load({ ...BLANK, tab: state.now.tab, ...gallery[this.#examples.selectedIndex]?.saved }),
    );
    const lambda = button("λ", () => this.editor.type("λ"), "Type λ (Ctrl-\\). A plain \\ means the same.");
    const link = Object.assign(
      button("Copy link", () => void this.#share()),
      { className: "push" },
    );
    this.element = h(
      "section",
      { class: "card", id: "source", "aria-label": "Source" },
      h(
        "div",
        { class: "bar" },
        h("label", {}, "Language ", this.#languages),
        h("label", { class: "stretch" }, "Example ", this.#examples),
      ),
      this.#note,
      this.editor.element,
      this.warnings,
      h("div", { class: "bar" }, lambda, spellingView(state), link),
      this.#message,
    );
    state.listen(() => this.#follow());
    this.#follow();
  }

  /** The link's texts take the place of those in the editors, which Undo brings back. Says whether they did. */
  openLink(): boolean {
    if (location.hash.length <= 1) return false;
    const linked = open(location.hash);
    if (typeof linked === "string") this.#message.replaceChildren(h("p", { class: "error" }, linked));
    else this.#state.load(linked);
    return typeof linked !== "string";
  }

  #follow(): void {
    const { now, isKept } = this.#state;
    const language = languageOf(now);
    const example = gallery.find(
      ({ saved }) =>
        saved.program === now.program && (saved.language ?? "") === now.language && saved.rules === now.rules,
    );
    const advice =
      language === ""
        ? "Write definitions as name = term, and then a term to run."
        : "Write one program. The rules say how it is read and run.";
    this.editor.replace(now.program);
    this.#languages.value = language;
    this.#examples.value = example?.title ?? NO_EXAMPLE;
    this.#note.textContent = example?.note ?? advice;
    this.#message.textContent = isKept
      ? ""
      : "This browser will not keep the text, so it will not survive a reload.";
  }

  async #share(): Promise<void> {
    const url = new URL(`#${encode(this.#state.now)}`, location.href).href;
    const field = h("input", { type: "text", readonly: "", "aria-label": "Link", value: url });
    try {
      await navigator.clipboard.writeText(url);
      this.#message.replaceChildren("Copied: ", field);
    } catch {
      this.#message.replaceChildren("Copy this: ", field);
    }
    field.select();
  }
}
