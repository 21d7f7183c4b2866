import { Cancelled, type Client } from "../client.js";
import { programColours } from "../colours.js";
import { h, noteOn, options, Slot, working } from "../dom.js";
import type { Reading, Subject } from "../protocol.js";
import type { State } from "../state.js";
import { ComparisonView } from "./comparison.js";
import type { RulesSource } from "./rules-source.js";
import type { SourceView } from "./source.js";
import type { Tabs } from "./tabs.js";
import { emptyView, problemsView, remarkView, verdictView } from "./verdict.js";

const TYPING_PAUSE_MS = 250;

export interface Neighbours {
  readonly source: SourceView;
  readonly rules: RulesSource;
  readonly tabs: Tabs;
}

/** Runs the program whenever it changes. The old results go at the first keystroke, so none outlives its program. */
export class Results {
  readonly element: HTMLElement;
  readonly #verdict = new Slot(h("div", { id: "verdict", "aria-live": "polite" }));
  readonly #comparison = new ComparisonView();
  readonly #terms = h("select");
  readonly #termChoice = h("label", { hidden: "" }, "Term ", this.#terms);
  readonly #state: State;
  readonly #client: Client;
  readonly #page: Neighbours;
  #pause: ReturnType<typeof setTimeout> | undefined;
  #runs = 0;
  #subject = "";
  #vocabulary = "";

  constructor(state: State, client: Client, page: Neighbours) {
    this.#state = state;
    this.#client = client;
    this.#page = page;
    const parts = [this.#termChoice, this.#verdict.element, this.#comparison.element];
    this.element = h("section", { class: "card", id: "results", "aria-label": "Verdict" }, ...parts);
    this.#terms.addEventListener("change", () => state.change({ term: this.#terms.selectedIndex + 1 }));
    state.listen((now, before) => {
      if (now.program !== before.program) this.#termChoice.hidden = true;
      if (JSON.stringify(state.subject) !== this.#subject) this.run(TYPING_PAUSE_MS);
    });
  }

  run(pause = 0): void {
    const { source, tabs } = this.#page;
    const mine = ++this.#runs;
    this.#subject = JSON.stringify(this.#state.subject);
    this.#client.abandon();
    this.#verdict.wait(working("Reading"));
    this.#comparison.show();
    source.editor.annotate();
    source.warnings.replaceChildren();
    tabs.show({ is: "reading" });
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => {
      this.#decide(mine).catch((error) => {
        if (mine !== this.#runs) return;
        this.#verdict.show(noteOn(error));
        tabs.show({ is: "stopped" });
      });
    }, pause);
  }

  /** Runs nothing until the user asks for it, or changes the program. */
  hold(): void {
    this.#subject = JSON.stringify(this.#state.subject);
    this.#verdict.show(
      h("h2", { class: "unknown" }, "The last run did not finish."),
      h("p", {}, "The browser may have run out of memory. Change the program, or press Run to try again."),
    );
    this.#page.tabs.show({ is: "stopped" });
  }

  /** A later run abandons this one's questions, so nothing here goes on after one has started. */
  async #decide(mine: number): Promise<void> {
    const { source, rules, tabs } = this.#page;
    const asked = this.#state.subject;
    const reading = await this.#client.about(asked)("read");
    const { terms, problems } = reading;
    const subject: Subject = { ...asked, term: Math.max(0, Math.min(asked.term, terms.length - 1)) };
    this.#showReading(reading, subject.term);
    if (terms.length === 0) {
      const { editor } = problems?.in === "rules" ? rules : source;
      this.#verdict.show(
        ...(problems ? problemsView(problems, (remark) => editor.goTo(remark)) : emptyView(reading.lack)),
      );
      tabs.show(problems?.in === "rules" ? { is: "unreadable" } : { is: "no program", subject });
      return;
    }
    this.#verdict.wait(working("Running the program"));
    tabs.show({ is: "running", subject });
    const ask = this.#client.about(
      subject,
      (progress) => "table" in progress && this.#comparison.show(progress.table),
    );
    const answer = await ask("verdict");
    this.#verdict.show(...verdictView(answer));
    source.editor.annotate(answer.remarks, answer.verdict);
    tabs.show({ is: answer.verdict === "error" ? "no program" : "decided", subject, answer });
    if (answer.verdict === "error") return;
    this.#comparison.show({ semantics: [], results: [], findings: [] });
    await ask("comparison").then(
      (table) => this.#comparison.show(table),
      (error) => (mine === this.#runs || !(error instanceof Cancelled)) && this.#comparison.fail(error),
    );
  }

  #showReading({ terms, problems, warnings, vocabulary }: Reading, chosen: number): void {
    const { source, rules } = this.#page;
    rules.editor.underline(problems?.in === "rules" ? problems.all : []);
    source.editor.underline(problems?.in === "program" ? problems.all : [], warnings);
    source.warnings.replaceChildren(
      ...warnings.map((each) => remarkView(each, () => source.editor.goTo(each), "Warning. ")),
    );
    if (vocabulary && JSON.stringify(vocabulary) !== this.#vocabulary) {
      this.#vocabulary = JSON.stringify(vocabulary);
      source.editor.colour(programColours(vocabulary));
    }
    this.#terms.replaceChildren(...options(terms));
    this.#terms.selectedIndex = chosen;
    this.#termChoice.hidden = terms.length < 2;
  }
}
