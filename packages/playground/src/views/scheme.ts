import { h, withCode } from "../dom.js";
import type { Formula, RuleGroup, Scheme } from "../protocol.js";

/** Sets a judgment as a paper does: keywords upright, and metavariables in italics with their subscripts. */
export const formulaView = (formula: Formula): (Node | string)[] =>
  formula.map((piece) => {
    if (piece.kind === "keyword") return h("span", { class: "keyword" }, piece.text);
    if (piece.kind !== "metavariable") return piece.text;
    return h(
      "var",
      {},
      piece.text,
      piece.subscript !== "" && h("sub", {}, piece.subscript),
      "′".repeat(piece.primes),
    );
  });

export const schemeView = ({ name, premises, conclusion, line }: Scheme): HTMLElement =>
  h(
    "div",
    { class: `scheme ${line}` },
    h("div", { class: "premises" }, ...premises.map((premise) => h("span", {}, ...formulaView(premise)))),
    h("div", { class: "conclusion" }, ...formulaView(conclusion)),
    h("span", { class: "rule" }, name),
  );

export const groupView = ({ title, form, note, schemes }: RuleGroup): HTMLElement =>
  h(
    "section",
    {},
    h("h3", {}, title, form && h("span", { class: "form" }, " ", ...formulaView(form))),
    note !== undefined && h("p", { class: "faint" }, ...withCode(note)),
    h("div", { class: "schemes" }, ...schemes.map(schemeView)),
  );
