import type { Client } from "../client.js";
import { button, type Child, h, Slot, working } from "../dom.js";
import type { Answer, Ask, Subject } from "../protocol.js";
import { rulesOf, type State } from "../state.js";

/** `width` is the room for it, in pixels. `answer` is the verdict, which a view of the language does not wait for. */
export type View = (ask: Ask, state: State, width: number, answer?: Answer) => Promise<readonly Child[]>;

export interface Tab {
  readonly title: string;
  readonly view: View;
  /** What to say while it is computed. */
  readonly doing: string;
  /** What it is about: a λ-term, a program of any language, or just the language. */
  readonly needs: "λ-term" | "program" | "language";
}

/** How far the work on the program has come. */
export type Stage =
  | { readonly is: "reading" | "unreadable" | "stopped" }
  | {
      readonly is: "no program" | "running" | "decided";
      readonly subject: Subject;
      readonly answer?: Answer;
    };

const nameOf = ({ title }: Tab): string => title.toLowerCase();

/** Views of one program. Only the one that is shown is computed. */
export class Tabs {
  readonly element: HTMLElement;
  readonly #tabs: ReadonlyMap<Tab, HTMLButtonElement>;
  readonly #panel = new Slot(h("div", { role: "tabpanel", id: "panel" }));
  readonly #state: State;
  readonly #client: Client;
  #stage: Stage = { is: "reading" };

  constructor(tabs: readonly Tab[], state: State, client: Client) {
    this.#state = state;
    this.#client = client;
    this.#tabs = new Map(
      tabs.map((tab) => [
        tab,
        Object.assign(
          button(tab.title, () => this.#choose(tab)),
          { role: "tab", id: `tab-${nameOf(tab)}` },
        ),
      ]),
    );
    const list = h("div", { role: "tablist", "aria-label": "Views" }, ...this.#tabs.values());
    list.addEventListener("keydown", ({ key }) => {
      const move = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? -1 : 0;
      const [offered, chosen] = [this.#offered, this.#chosen];
      const next = chosen && offered.at((offered.indexOf(chosen) + move) % offered.length);
      if (move === 0 || next === undefined) return;
      this.#choose(next);
      this.#tabs.get(next)?.focus();
    });
    this.element = h("section", { class: "card wide", "aria-label": "Views" }, list, this.#panel.element);
  }

  show(stage: Stage): void {
    const wasDrawn = this.#stage.is === "running" && this.#chosen?.needs === "language";
    this.#stage = stage;
    if (!(wasDrawn && stage.is === "decided")) this.#draw();
  }

  get #offered(): Tab[] {
    return [...this.#tabs.keys()].filter(
      ({ needs }) => needs !== "λ-term" || rulesOf(this.#state.now) === undefined,
    );
  }

  get #chosen(): Tab | undefined {
    return this.#offered.find((tab) => nameOf(tab) === this.#state.now.tab) ?? this.#offered[0];
  }

  #choose(tab: Tab): void {
    this.#state.change({ tab: nameOf(tab) });
    this.#draw();
  }

  #draw(): void {
    const [chosen, stage, panel] = [this.#chosen, this.#stage, this.#panel];
    this.#client.abandon();
    if (chosen === undefined) return;
    for (const [tab, element] of this.#tabs) {
      const hidden = !this.#offered.includes(tab);
      Object.assign(element, {
        hidden,
        ariaSelected: `${tab === chosen}`,
        tabIndex: tab === chosen ? 0 : -1,
      });
    }
    panel.element.setAttribute("aria-labelledby", `tab-${nameOf(chosen)}`);
    const say = (text: string): void => panel.show(h("p", { class: "faint" }, text));
    if ("subject" in stage && (stage.is === "decided" || chosen.needs === "language")) {
      const ask = this.#client.about(stage.subject);
      void panel.fill(
        () => chosen.view(ask, this.#state, panel.element.clientWidth, stage.answer),
        chosen.doing,
      );
    } else if (stage.is === "reading" || stage.is === "running")
      panel.wait(working("Waiting for the verdict"));
    else if (stage.is === "stopped") say("Stopped.");
    else
      say(
        stage.is === "unreadable"
          ? "There is nothing to show until the rules can be read."
          : "There is no program to show.",
      );
  }
}
