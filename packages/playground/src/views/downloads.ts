import type { Folding } from "@coeval/render/internal";
import { button, checkbox, download, h, options, Slot } from "../dom.js";
import type { Ask, ProofChoice } from "../protocol.js";

const KINDS_OF_LATEX = [
  { title: "document", format: "latex" },
  { title: "Beamer slide", format: "beamer" },
  { title: "fragment", format: "latex-fragment" },
  { title: "for ebproof", format: "ebproof" },
  { title: "for mathpartir", format: "mathpartir" },
];

/** A picture is saved as it stands on the screen. Coq is offered once its file is known to exist. */
export function downloadsView(
  ask: Ask,
  choice: ProofChoice,
  folding: () => Folding | undefined,
): HTMLElement {
  const message = new Slot(h("div", { role: "status" }));
  const kind = h(
    "select",
    { "aria-label": "Kind of LaTeX" },
    ...options(KINDS_OF_LATEX.map(({ title }) => title)),
  );
  let captions = true;
  const offer = (label: string, name: string, format: () => string): HTMLElement => {
    const save = async (): Promise<[]> => {
      download(name, await ask("file", choice, format(), { folding: folding(), captions }));
      return [];
    };
    return button(label, () => void message.fill(save), `Download as ${label}`);
  };
  const coq = new Slot(h("span"));
  void coq.fill(async () => {
    const refusal = await ask("coqRefusal", choice);
    if (refusal === undefined) return [offer("Coq", "Proof.v", () => "coq")];
    return [h("span", { class: "faint" }, `No Coq: ${refusal}.`)];
  });
  const withCaptions = checkbox("with captions", captions, (checked) => {
    captions = checked;
  });
  return h(
    "div",
    {},
    h(
      "div",
      { class: "bar" },
      "Download",
      offer("SVG", "proof.svg", () => "svg"),
      h(
        "span",
        { class: "joined" },
        offer("LaTeX", "proof.tex", () => KINDS_OF_LATEX[kind.selectedIndex]?.format ?? "latex"),
        kind,
      ),
      withCaptions,
      offer("JSON", "proof.json", () => "json"),
      coq.element,
    ),
    message.element,
  );
}
