import type { DrawnStep } from "@coeval/core";
import { button, h, noteOn } from "../dom.js";
import type { ProofOutline } from "../protocol.js";
import { Canvas } from "./canvas.js";

type Steps = ProofOutline["steps"];

/** A folded judgment shows this many characters. */
const FOLDED_LENGTH = 9;
const LONG_AXIOM = 36;
/** The tree opens no smaller than this. */
const LEGIBLE = 0.6;

function svg(
  tag: string,
  attributes: Readonly<Record<string, string>>,
  ...children: readonly Node[]
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const arrowhead = (): SVGElement =>
  svg(
    "marker",
    {
      id: "arrowhead",
      viewBox: "0 0 10 10",
      refX: "9",
      refY: "5",
      markerWidth: "5",
      markerHeight: "5",
      orient: "auto",
    },
    svg("path", { d: "M0 0L10 5L0 10z" }),
  );

/** A derivation as a tree that unfolds on demand. A premise that is its own ancestor gets an arrow back to it. */
export class ProofTree {
  readonly canvas = new Canvas();
  readonly #steps: Map<number, DrawnStep>;
  readonly #root: number;
  readonly #crowded: boolean;
  readonly #fetch: (places: readonly number[]) => Promise<Steps>;
  /** The user's choices, by path from the root. */
  readonly #unfolded = new Map<string, boolean>();
  #cycles: { readonly from: HTMLElement; readonly to: HTMLElement }[] = [];

  constructor(steps: Steps, fetch: (places: readonly number[]) => Promise<Steps>) {
    this.#steps = new Map(steps);
    this.#root = steps[0]?.[0] ?? 0;
    this.#fetch = fetch;
    this.#crowded = steps.filter(([, { line }]) => line === "double").length > 3;
    this.#draw();
    // Nothing can be measured until the canvas is on the page.
    let width = 0;
    new ResizeObserver(() => {
      const { clientWidth } = this.canvas.element;
      if (clientWidth === width || clientWidth === 0) return;
      width = clientWidth;
      requestAnimationFrame(() => {
        this.canvas.fit(LEGIBLE);
        this.#drawArrows();
      });
    }).observe(this.canvas.element);
  }

  #draw(): void {
    this.#cycles = [];
    this.canvas.sheet.replaceChildren(this.#node(this.#root, "root", new Map(), new Set()));
  }

  /** Beside a long coinductive chain nearly all starts folded, so that its cycle fits the window. */
  #startsOpen({ line, conclusion, premises }: DrawnStep, repeated: boolean): boolean {
    if (premises.length === 0) return conclusion.length <= (this.#crowded ? FOLDED_LENGTH : LONG_AXIOM);
    return (
      !repeated &&
      (line === "double" || !this.#crowded) &&
      premises.every((premise) => this.#steps.has(premise))
    );
  }

  #node(
    place: number,
    path: string,
    ancestors: ReadonlyMap<number, HTMLElement>,
    drawn: Set<number>,
  ): HTMLElement {
    const step = this.#steps.get(place);
    if (step === undefined) return h("span", {}, "…");
    const ancestor = ancestors.get(place);
    if (ancestor) {
      const from = h(
        "div",
        { class: "back", title: "The same judgment as below: the derivation repeats for ever." },
        step.conclusion,
      );
      this.#cycles.push({ from, to: ancestor });
      return from;
    }
    const { rule, line, conclusion, premises } = step;
    const open =
      this.#unfolded.get(path) ?? (ancestors.size === 0 || this.#startsOpen(step, drawn.has(place)));
    this.#unfolded.set(path, open);
    drawn.add(place);
    const clipped =
      conclusion.length > FOLDED_LENGTH ? `${conclusion.slice(0, FOLDED_LENGTH)}…` : `${conclusion} …`;
    const text = button(open ? conclusion : clipped, () => void this.#toggle(path, step, !open));
    Object.assign(text, {
      id: `step-${path}`,
      ariaExpanded: `${open}`,
      title: open ? "Fold" : `Unfold ${conclusion}`,
    });
    if (!open) return Object.assign(text, { className: "folded" });
    const below = new Map(ancestors).set(place, text);
    const above = premises.map((premise, n) => this.#node(premise, `${path}-${n}`, below, drawn));
    return h(
      "div",
      { class: `inference ${line}` },
      h("div", { class: "conclusion" }, text),
      h("span", { class: "rule" }, rule),
      h("div", { class: "premises" }, ...above),
    );
  }

  /** The judgment that was clicked stays where it is, and keeps the focus. */
  async #toggle(path: string, { premises }: DrawnStep, open: boolean): Promise<void> {
    try {
      if (open) for (const [place, step] of await this.#fetch(premises)) this.#steps.set(place, step);
    } catch (error) {
      this.canvas.element.after(noteOn(error));
      return;
    }
    const clicked = (): HTMLElement | null => document.getElementById(`step-${path}`);
    const before = clicked()?.getBoundingClientRect();
    this.#unfolded.set(path, open);
    this.#draw();
    this.#drawArrows();
    const after = clicked()?.getBoundingClientRect();
    if (before && after) this.canvas.pan(before.x - after.x, before.y - after.y);
    clicked()?.focus({ preventScroll: true });
  }

  /** Each arrow leaves its premise at the top, goes round the right of the subtree, and comes to the conclusion. */
  #drawArrows(): void {
    const { sheet, scale } = this.canvas;
    const origin = sheet.getBoundingClientRect();
    const box = (element: Element): DOMRect => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return new DOMRect((x - origin.x) / scale, (y - origin.y) / scale, width / scale, height / scale);
    };
    const arrows = this.#cycles.map(({ from, to }) => {
      const [start, end, subtree] = [box(from), box(to), box(to.closest(".inference") ?? to)];
      const [y1, y2, x] = [
        start.y + start.height / 2,
        end.bottom - Math.min(end.height / 2, 9),
        subtree.right + 22,
      ];
      const d = `M${start.right} ${y1}H${x - 12}Q${x} ${y1} ${x} ${y1 + 12}V${y2 - 12}Q${x} ${y2} ${x - 12} ${y2}H${end.right + 4}`;
      return svg("path", { class: "cycle", d, "marker-end": "url(#arrowhead)" });
    });
    sheet.querySelector("svg")?.remove();
    sheet.append(svg("svg", { "aria-hidden": "true" }, arrowhead(), ...arrows));
  }
}
