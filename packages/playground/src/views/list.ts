import { h, noteOn } from "../dom.js";
import { REDEX, type Span } from "../protocol.js";

const ROW_EMS = 1.8;
/** More than the list's height holds. */
const ROWS_DRAWN = 16;

/** The text, with its redex marked. A cut text may lack the closing mark. */
export function marked(text: string): (Node | string)[] {
  const [before = "", rest] = text.split(REDEX[0]);
  const [redex = "", after = ""] = rest?.split(REDEX[1]) ?? [];
  return rest === undefined ? [before] : [before, h("mark", {}, redex), after];
}

/** A list of any length, of which only the rows in view exist. */
export class LongList {
  readonly element: HTMLElement;
  readonly #rows: HTMLElement;
  readonly #length: number;
  readonly #fetch: (span: Span) => Promise<readonly (readonly string[])[]>;
  readonly #onPick: ((place: number) => void) | undefined;
  readonly #first: number;
  #chosen = -1;
  #drawing = false;
  #again = false;

  constructor(
    label: string,
    length: number,
    fetch: (span: Span) => Promise<readonly (readonly string[])[]>,
    { first = 1, onPick }: { readonly first?: number; readonly onPick?: (place: number) => void } = {},
  ) {
    this.#first = first;
    this.#length = length;
    this.#fetch = fetch;
    this.#onPick = onPick;
    this.#rows = h("div", { role: "list", style: `height: ${length * ROW_EMS}em` });
    this.element = h("div", { class: "list", role: "group", "aria-label": label, tabindex: "0" }, this.#rows);
    this.element.addEventListener("scroll", () => void this.draw());
    void this.draw();
  }

  choose(place: number): void {
    const { element } = this;
    const top = place * this.#rowHeight;
    this.#chosen = place;
    element.scrollTop = Math.max(
      Math.min(element.scrollTop, top),
      top + this.#rowHeight - element.clientHeight,
    );
    void this.draw();
  }

  /** One request at a time, so that fast scrolling leaves no queue behind. */
  async draw(): Promise<void> {
    this.#again = true;
    if (this.#drawing) return;
    this.#drawing = true;
    try {
      while (this.#again) {
        this.#again = false;
        const from = Math.max(0, Math.floor(this.element.scrollTop / (this.#rowHeight || 1)) - 2);
        const rows = await this.#fetch({ from, to: Math.min(this.#length, from + ROWS_DRAWN) });
        this.#rows.replaceChildren(...rows.map((cells, n) => this.#row(from + n, cells)));
      }
    } catch (error) {
      this.#rows.replaceChildren(noteOn(error));
    }
    this.#drawing = false;
  }

  get #rowHeight(): number {
    return this.#rows.getBoundingClientRect().height / this.#length;
  }

  #row(place: number, cells: readonly string[]): HTMLElement {
    const row = h(
      "div",
      {
        class: "row",
        role: "listitem",
        "aria-current": `${place === this.#chosen}`,
        style: `top: ${place * ROW_EMS}em`,
      },
      h("span", {}, `${this.#first + place}`),
      h("div", { class: "cells" }, ...cells.map((cell) => h("span", { class: "line" }, ...marked(cell)))),
    );
    row.addEventListener("click", () => this.#onPick?.(place));
    return row;
  }
}
