import { h, withCode } from "../dom.js";
import type { RuleGroup, Scheme } from "../protocol.js";

/** Sets a judgment as a paper does: keywords upright, and metavariables in italics with their subscripts. */
export function formula(text: string, keywords: ReadonlySet<string> = new Set()): (Node | string)[] {
  return text.split(/((?:(?![λΛ])\p{L})+(?:\d+|_\p{L}+)?)/u).map((piece, n) => {
    if (n % 2 === 0) return piece.replaceAll("'", "′");
    if (keywords.has(piece)) return h("span", { class: "keyword" }, piece);
    const [stem = "", subscript] = piece.split(/_|(?<=\D)(?=\d)/);
    return h("var", {}, stem, subscript && h("sub", {}, subscript));
  });
}

export const schemeView = (
  { name, premises, conclusion, line }: Scheme,
  keywords?: ReadonlySet<string>,
): HTMLElement =>
  h(
    "div",
    { class: `scheme ${line}` },
    h(
      "div",
      { class: "premises" },
      ...premises.map((premise) => h("span", {}, ...formula(premise, keywords))),
    ),
    h("div", { class: "conclusion" }, ...formula(conclusion, keywords)),
    h("span", { class: "rule" }, name),
  );

export const groupView = ({ title, note, schemes }: RuleGroup, keywords?: ReadonlySet<string>): HTMLElement =>
  h(
    "section",
    {},
    h("h3", {}, title),
    note !== undefined && h("p", { class: "faint" }, ...withCode(note)),
    h("div", { class: "schemes" }, ...schemes.map((scheme) => schemeView(scheme, keywords))),
  );
