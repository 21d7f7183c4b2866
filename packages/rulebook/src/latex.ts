import { texText } from "@coeval/render";
import type { Rulebook, Section, ShownRule, ShownSort } from "./book.js";
import { texFormula } from "./tex-formula.js";
import { PREAMBLE } from "./tex-preamble.js";
import { HEADINGS, INTRODUCTIONS } from "./wording.js";

/** About as many characters as fit across the page. Longer rows of premises are stacked. */
const ROW_LENGTH = 84;
const PREMISE_GAP = 5;

const BUILT_IN = { name: "names", integer: "integers", boolean: "truth values" } as const;

/** Fills rows from the left. */
function rowsOf(premises: readonly string[]): string[][] {
  const rows: string[][] = [];
  let room = 0;
  for (const premise of premises) {
    if (premise.length > room) {
      rows.push([]);
      room = ROW_LENGTH;
    }
    rows.at(-1)?.push(premise);
    room -= premise.length + PREMISE_GAP;
  }
  return rows;
}

class Typesetter {
  readonly #book: Rulebook;

  constructor(book: Rulebook) {
    this.#book = book;
  }

  document(): string {
    const { name, sorts, sections } = this.#book;
    return [
      PREAMBLE,
      "\\begin{document}",
      `\\section*{The language \\textsf{${texText(name)}}}`,
      "\\subsection*{Syntax}",
      ...sorts.map((sort) => this.#sort(sort)),
      this.#entries(),
      ...sections.map((section, place) => this.#section(section, section.kind !== sections[place - 1]?.kind)),
      "\\end{document}\n",
    ].join("\n");
  }

  #math(formula: string): string {
    return texFormula(this.#book.pieces(formula));
  }

  #sort(sort: ShownSort): string {
    const names = sort.metavariables.map((each) => this.#math(each)).join(", ");
    const left = sort.kind === "subset" ? `${names} \\subset ${this.#math(sort.of)}` : names;
    if ("alternatives" in sort) {
      const alternatives = sort.alternatives.map((each) => `\\mbox{$${this.#math(each)}$}`);
      return `\\coevalSort{${left}}{::=}{${alternatives.join("\\coevalOr\n  ")}}`;
    }
    const meaning =
      sort.kind === "map"
        ? `finite maps from $${this.#math(sort.key)}$ to $${this.#math(sort.value)}$`
        : BUILT_IN[sort.kind];
    return `\\coevalSort{${left}}{\\in}{${meaning}}`;
  }

  #entries(): string {
    const sentences = this.#book.entries.map(
      ({ kind, name, goal }) => `The ${kind} \\emph{${texText(name)}} derives \\mbox{$${this.#math(goal)}$}.`,
    );
    return `\n\\medskip\\noindent A program is a term $${this.#math(this.#book.program)}$.\n${sentences.join("\n")}`;
  }

  #section({ kind, form, rules }: Section, opens: boolean): string {
    const heading = opens
      ? [`\\subsection*{${HEADINGS[kind]}}`, ...INTRODUCTIONS[kind].split("\n").map(texText), ""]
      : [];
    return [
      "",
      ...heading,
      ...(form === undefined ? [] : [`\\coevalJudgment{${this.#math(form)}}`]),
      "\\begin{coevalRules}",
      rules.map((rule) => this.#rule(rule)).join("\n\\coevalAnd\n"),
      "\\end{coevalRules}",
    ].join("\n");
  }

  /** A side condition needs no `where` on paper. */
  #rule({ name, premises, conclusion, coinductive }: ShownRule): string {
    const math = (formula: string): string => this.#math(formula.replace(/(^|(?<=\sor\s+))where\s+/g, ""));
    const rows = rowsOf(premises).map((row) => row.map(math).join(" \\qquad "));
    const command = coinductive ? "coevalCoRule" : "coevalRule";
    return `\\${command}{${texText(name)}}\n  {${rows.join(" \\\\{}\n   ")}}\n  {${math(conclusion)}}`;
  }
}

/** A whole document for pdflatex. */
export const latexOf = (book: Rulebook): string => new Typesetter(book).document();
