import { button, checkbox, h, options } from "../dom.js";
import { Editor } from "../editor.js";
import { gallery } from "../gallery.js";
import { decode, encode, type Saved, store, stored } from "../saved.js";

const OWN = "Your own program";

/** The editor, with the gallery, the link and what survives a reload. */
export class SourceView {
  readonly element: HTMLElement;
  readonly editor: Editor;
  readonly #prelude: HTMLInputElement;
  readonly #examples = h("select", {}, ...options([...gallery.map(({ title }) => title), OWN]));
  readonly #note = h("p", { class: "faint" });
  readonly #message = h("div", { role: "status" });

  constructor(onChange: () => void) {
    const first = stored() ?? { text: gallery[0].text, prelude: false };
    const changed = (): void => {
      // A reload must show the edit, and not the link that was opened.
      history.replaceState(null, "", location.pathname + location.search);
      this.#describe();
      this.#say(
        store(this.program) ? "" : "This browser will not keep the text, so it will not survive a reload.",
      );
      onChange();
    };
    const prelude = checkbox("Prelude", changed);
    this.#prelude = prelude.input;
    this.#prelude.checked = first.prelude;
    this.editor = new Editor(first.text, changed);
    this.#examples.lastElementChild?.setAttribute("disabled", "");
    this.#examples.addEventListener("change", () =>
      this.editor.replace(gallery[this.#examples.selectedIndex]?.text ?? this.editor.text),
    );
    const lambda = button(
      "λ",
      () => this.editor.typeLambda(),
      "Type λ (Ctrl-\\). A plain \\ means the same.",
    );
    const link = button("Copy link", () => void this.#share());
    link.classList.add("push");
    this.element = h(
      "section",
      { class: "card", "aria-label": "Source" },
      h("label", {}, "Example ", this.#examples),
      this.#note,
      this.editor.element,
      h("div", { class: "bar" }, lambda, prelude.label, link),
      this.#message,
    );
    this.#describe();
    addEventListener("hashchange", () => this.openLink());
  }

  get program(): Saved {
    return { text: this.editor.text, prelude: this.#prelude.checked };
  }

  /** The link's program takes the place of the text, which Undo brings back. */
  openLink(): void {
    const linked = decode(location.hash);
    if (linked) {
      this.#prelude.checked = linked.prelude;
      this.editor.replace(linked.text);
    } else if (location.hash.length > 1) this.#say("This link holds no program that this version can read.");
  }

  #describe(): void {
    const { text } = this.editor;
    const example = gallery.find((each) => each.text === text);
    this.#examples.value = example?.title ?? OWN;
    this.#note.textContent = example?.note ?? "Write definitions as name = term, and then a term to run.";
  }

  #say(text: string, ...more: readonly Node[]): void {
    this.#message.replaceChildren(text, ...more);
  }

  async #share(): Promise<void> {
    const url = new URL(`#${encode(this.program)}`, location.href).href;
    const field = h("input", { type: "text", readonly: "", "aria-label": "Link", value: url });
    try {
      await navigator.clipboard.writeText(url);
      this.#say("Copied: ", field);
    } catch {
      this.#say("Copy this: ", field);
    }
    field.select();
  }
}
