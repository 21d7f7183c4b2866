import { button, h, slot } from "../dom.js";
import type { Ask } from "../protocol.js";

export type View = (ask: Ask) => Promise<readonly Node[]>;

/** Views of one term. Only the one that is shown is computed. */
export class Tabs {
  readonly element: HTMLElement;
  readonly #views: readonly View[];
  readonly #tabs: readonly HTMLButtonElement[];
  readonly #panel = h("div", { role: "tabpanel", id: "panel" });
  readonly #fill = slot(this.#panel);
  #chosen = 0;
  #ask: Ask | undefined;

  constructor(views: Readonly<Record<string, View>>) {
    this.#views = Object.values(views);
    this.#tabs = Object.keys(views).map((title, n) =>
      Object.assign(
        button(title, () => this.#choose(n)),
        { role: "tab", id: `tab-${n}` },
      ),
    );
    const list = h("div", { role: "tablist", "aria-label": "Views" }, ...this.#tabs);
    list.addEventListener("keydown", ({ key }) => {
      const move = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? this.#tabs.length - 1 : 0;
      if (move === 0) return;
      this.#choose((this.#chosen + move) % this.#tabs.length);
      this.#tabs[this.#chosen]?.focus();
    });
    this.element = h("section", { class: "card wide", "aria-label": "Views" }, list, this.#panel);
    this.#choose(0);
  }

  /** With no `ask`, there is no term to show. */
  show(ask: Ask | undefined): Promise<void> {
    this.#ask = ask;
    return this.#fill(async () => (ask && (await this.#views[this.#chosen]?.(ask))) ?? []);
  }

  #choose(chosen: number): void {
    this.#chosen = chosen;
    for (const [n, tab] of this.#tabs.entries())
      Object.assign(tab, { ariaSelected: `${n === chosen}`, tabIndex: n === chosen ? 0 : -1 });
    this.#panel.setAttribute("aria-labelledby", `tab-${chosen}`);
    void this.show(this.#ask);
  }
}
