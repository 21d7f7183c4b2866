import { FONT, type Folding, type Shape } from "@coeval/render/internal";
import { h, legendOf, noteOn, present } from "../dom.js";
import type { Picture, Spot } from "../protocol.js";
import { Canvas } from "./canvas.js";
import { schemeView } from "./scheme.js";

/** The tree opens no smaller than this, and a fold leaves it no smaller than that. */
const LEAST_SCALE = { first: 0.5, later: 0.8 };
/** How many of the steps that are left out of a chain one click brings back. */
const LINKS_A_CLICK = 4;
/** A longer judgment may have been cut in the picture. */
const SHORT_JUDGMENT = 36;
const ACTIONS = { open: "fold it", folded: "open it", skipped: "show the next few" } as const;

function build({
  tag,
  attributes,
  children = [],
}: Omit<Shape, "tag"> & { readonly tag: string }): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children.map((child) => (typeof child === "string" ? child : build(child))));
  return element;
}

function toggled({ open, style }: Folding, { id, state }: Spot): Folding {
  if (state !== "skipped") return { style, open: { ...open, [id]: state === "folded" } };
  const first = Number(id.replace(/\D/g, ""));
  const links = Array.from({ length: LINKS_A_CLICK }, (_, n) => [`link${first + n}`, true]);
  return { style, open: { ...open, ...Object.fromEntries(links) } };
}

/** A derivation whose steps fold and open on a click, and show their rule under the pointer. */
export class ProofTree {
  readonly canvas = new Canvas();
  readonly #tip = h("div", { class: "tip", role: "tooltip", id: "tip", hidden: "" });
  readonly #below = h("div");
  readonly element = h("div", { class: "tree" }, this.canvas.element, this.#tip, this.#below);
  readonly #fetch: (folding: Folding) => Promise<Picture>;
  #picture: Picture;

  constructor(picture: Picture, fetch: (folding: Folding) => Promise<Picture>) {
    this.#picture = picture;
    this.#fetch = fetch;
    this.#draw();
    // Nothing can be measured until the canvas is on the page.
    let width = 0;
    new ResizeObserver(() => {
      const { clientWidth } = this.canvas.element;
      if (clientWidth === width || clientWidth === 0) return;
      width = clientWidth;
      requestAnimationFrame(() => this.canvas.fit(LEAST_SCALE.first));
    }).observe(this.canvas.element);
  }

  get folding(): Folding {
    return this.#picture.folding;
  }

  #draw(): void {
    const { width, height, shapes, spots, legend } = this.#picture;
    const svg = build({
      tag: "svg",
      attributes: { width, height, "aria-hidden": "true", ...FONT },
      children: shapes,
    });
    this.#tip.hidden = true;
    this.canvas.sheet.replaceChildren(svg, ...spots.map((spot) => this.#button(spot)));
    this.#below.replaceChildren(...present([legendOf(legend)]));
  }

  #button(spot: Spot): HTMLElement {
    const { id, state, judgment, x, y, width, height } = spot;
    const element = h("button", {
      type: "button",
      id: `step-${id}`,
      class: state,
      "aria-label": state === "skipped" ? "Steps that are left out" : judgment,
      "aria-expanded": `${state === "open"}`,
      "aria-describedby": "tip",
      style: `left: ${x}px; top: ${y}px; width: ${width}px; height: ${height}px`,
    });
    element.addEventListener("click", () => id !== "root" && void this.#toggle(spot));
    element.addEventListener("focus", () => this.#explain(spot, element));
    // It waits for a move, so that it does not cover what a click has just opened.
    element.addEventListener("pointermove", () => this.#tip.hidden && this.#explain(spot, element));
    for (const event of ["pointerleave", "blur"])
      element.addEventListener(event, () => {
        this.#tip.hidden = true;
      });
    return element;
  }

  #explain({ id, state, judgment, rule, scheme }: Spot, element: HTMLElement): void {
    const tip = this.#tip;
    const whole =
      (state === "folded" || judgment.length > SHORT_JUDGMENT || !scheme) && h("pre", {}, judgment);
    const about = state === "skipped" ? [] : [scheme ? schemeView(scheme) : h("strong", {}, rule), whole];
    tip.replaceChildren(
      ...present([...about, id !== "root" && h("p", { class: "faint" }, `Click to ${ACTIONS[state]}.`)]),
    );
    Object.assign(tip, { hidden: false }).style.left = "0";
    const [at, frame] = [element.getBoundingClientRect(), this.element.getBoundingClientRect()];
    const left = at.left + at.width / 2 - tip.offsetWidth / 2 - frame.left;
    const fitsBelow = at.bottom + tip.offsetHeight + 8 < innerHeight;
    tip.style.left = `${Math.max(0, Math.min(left, frame.width - tip.offsetWidth))}px`;
    tip.style.top = `${(fitsBelow ? at.bottom + 6 : at.top - tip.offsetHeight - 20) - frame.top}px`;
  }

  /** If the whole tree is then too large to read, the judgment that was clicked stays where it is. */
  async #toggle(spot: Spot): Promise<void> {
    try {
      this.#picture = await this.#fetch(toggled(this.folding, spot));
    } catch (error) {
      this.#below.replaceChildren(noteOn(error));
      return;
    }
    const clicked = (): HTMLElement | null => document.getElementById(`step-${spot.id}`);
    const before = clicked()?.getBoundingClientRect();
    this.#draw();
    const fits = this.canvas.fit(Math.min(this.canvas.scale, LEAST_SCALE.later));
    const after = clicked()?.getBoundingClientRect();
    const isTall = this.canvas.scale * this.#picture.height > this.canvas.element.clientHeight + 1;
    if (!fits && before && after) this.canvas.pan(before.x - after.x, isTall ? before.y - after.y : 0);
    clicked()?.focus({ preventScroll: true });
    this.#tip.hidden = true;
  }
}
