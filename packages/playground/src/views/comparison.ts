import { h, noteOn, present, sentence } from "../dom.js";
import type { Answer, Table } from "../protocol.js";
import { grouped } from "./verdict.js";

const SHORT_FINDING = 70;

const heading = (text: string, scope: string): HTMLElement => h("th", { scope }, text);

function resultRow(name: string, answer: Answer | undefined, state: string): HTMLElement {
  if (answer === undefined)
    return h("tr", {}, heading(name, "row"), h("td", { class: "faint", colspan: "3" }, state));
  const { verdict, steps, detail } = answer;
  return h(
    "tr",
    {},
    heading(name, "row"),
    h("td", { class: verdict }, verdict),
    h("td", {}, steps === undefined ? (verdict === "diverges" ? "∞" : "") : grouped(steps)),
    h("td", { class: "line", title: detail }, detail),
  );
}

/** A long finding shows its first line, and opens to the rest. */
function findingRow([name, text]: Table["findings"][number]): HTMLElement {
  const long = text.length > SHORT_FINDING || text.includes("\n");
  const cell = long ? h("details", {}, h("summary", { class: "line" }, text)) : text;
  return h("tr", {}, heading(name, "row"), h("td", {}, cell));
}

function summaryOf({ semantics, results, running, agreement }: Table): string {
  if (agreement)
    return semantics.length > 1
      ? (agreement.lines[0] ?? "")
      : "There is one semantics, and so nothing to compare.";
  if (running === undefined) return "Comparing the semantics…";
  return semantics.includes(running)
    ? `Running the ${running} semantics (${results.length + 1} of ${semantics.length})…`
    : `Working out the ${running}…`;
}

/** The semantics side by side, folded into one line unless they disagree, and what the analyses found. */
export class ComparisonView {
  readonly #summary = h("summary", { role: "status" });
  readonly #results = h("tbody", { class: "results" });
  readonly #faults = h("div", { class: "error" });
  readonly #findings = h("tbody", { class: "findings" });
  readonly #details = h(
    "details",
    {},
    this.#summary,
    this.#faults,
    h(
      "table",
      {},
      h(
        "thead",
        {},
        h("tr", {}, ...["semantics", "verdict", "steps", "detail"].map((title) => heading(title, "col"))),
      ),
      this.#results,
    ),
  );
  readonly element = h(
    "div",
    { id: "comparison", hidden: "" },
    h("table", {}, this.#findings),
    this.#details,
  );
  #table: Table | undefined;

  /** With no table, shows nothing. */
  show(table?: Table, stopped = false): void {
    const { semantics = [], results = [], findings = [], running, agreement } = table ?? {};
    const stateOf = (name: string): string =>
      stopped ? "not run" : name === running ? "running…" : "waiting";
    this.#table = table;
    this.element.hidden = table === undefined;
    this.element.ariaBusy = table && !agreement && !stopped ? "true" : null;
    this.#summary.textContent = table ? summaryOf(table) : "";
    this.#summary.className = agreement ? (agreement.agree ? "" : "error") : "faint";
    this.#faults.replaceChildren(
      ...present((agreement?.lines.slice(1) ?? []).map((line) => h("p", {}, sentence(line)))),
    );
    this.#results.replaceChildren(
      ...semantics.map((name) =>
        resultRow(
          name,
          results.find(({ by }) => by === name),
          stateOf(name),
        ),
      ),
    );
    // The rows that are there stay, since the reader may have opened one.
    if (findings.length === 0) this.#findings.replaceChildren();
    this.#findings.append(...findings.slice(this.#findings.childElementCount).map(findingRow));
    if (agreement?.agree === false) this.#details.open = true;
  }

  /** Keeps the rows that have come, and says why there are no more. */
  fail(error: unknown): void {
    this.show(this.#table, true);
    const note = noteOn(error);
    this.#summary.textContent = `The comparison did not finish. ${note.textContent}`;
    this.#summary.className = note.className;
  }
}
