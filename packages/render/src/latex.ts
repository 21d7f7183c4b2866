import type { Renderer } from "@coeval/core";
import { wrap } from "./measure.js";
import { captionOf, headingOf, leafText, type Premise, plan, planTable } from "./plan.js";
import { texFormula, texText } from "./tex-text.js";

/** About as many characters as fit the line below. */
const COLUMNS = 135;

const PREAMBLE = String.raw`\documentclass[a4paper]{article}
\usepackage[margin=15mm]{geometry}
\usepackage{graphicx}
\setlength{\parindent}{0pt}\setlength{\parskip}{1ex}\frenchspacing\raggedright

% To use a derivation in another document, copy these macros and its \derivation block.
% \inference{line}{name}{premises}{conclusion}
\newcommand{\inference}[4]{\leavevmode\hbox{\vbox{\offinterlineskip
  \halign{\hfil##\hfil\cr#3\cr\noalign{\kern2pt#1\kern2pt}\strut#4\cr}}%
  \setbox0\hbox{\strut#4}\raise\ht0\hbox{\scriptsize\,#2}}}
\newcommand{\singleline}{\hrule}
\newcommand{\doubleline}{\hrule\kern1.3pt\hrule}
\newcommand{\noline}{\hrule height0pt}
\newcommand{\stacked}[1]{\vbox{\offinterlineskip\halign{\strut##\hfil\cr#1\cr}}}
% Centred, and shrunk if it is wider than the line.
\newsavebox{\derivationbox}
\newcommand{\derivation}[1]{\par\sbox{\derivationbox}{#1}\centerline{%
  \ifdim\wd\derivationbox>\linewidth\resizebox{\linewidth}{!}{\usebox{\derivationbox}}%
  \else\usebox{\derivationbox}\fi}\medskip}
`;

const LINES = { single: "\\singleline", double: "\\doubleline", missing: "\\noline" } as const;

function tree(premise: Premise, indent: string): string {
  if (premise.kind !== "node") return `\\strut\\textbf{${texText(leafText(premise))}}`;
  const inner = `${indent}  `;
  const premises = premise.premises.map((each) => `%\n${inner}${tree(each, inner)}`).join("\\quad");
  const lines = premise.conclusion.map(texFormula).join("\\cr ");
  const stacked = premise.conclusion.length > 1 ? `\\stacked{${lines}}` : lines;
  const conclusion = premise.line === "missing" ? `\\fbox{${stacked}}` : stacked;
  return `\\inference{${LINES[premise.line]}}{${texText(captionOf(premise))}}{${premises}}%\n${inner}{${conclusion}}`;
}

function tabular([titles, ...rows]: readonly string[][]): string[] {
  if (titles === undefined) return [];
  const cell = (text: string): string =>
    `\\parbox[t]{${(0.92 / titles.length).toFixed(2)}\\linewidth}{\\raggedright\\strut ${text}\\strut}`;
  // Each row is a paragraph, so that the table can run over a page.
  const row = (cells: readonly string[]): string => `{\\parskip0pt ${cells.map(cell).join("\\hfill")}\\par}`;
  return [
    row(titles.map((title) => `\\textbf{${texText(title)}}`)),
    ...rows.map((cells) => row(cells.map(texFormula))),
  ];
}

export const latex: Renderer<unknown> = {
  name: "latex",
  render({ title, drawing }, { width = COLUMNS }) {
    const { parts, notes } = drawing.tree ? plan(drawing.tree, width) : { parts: [], notes: [] };
    const table = planTable(drawing);
    const paragraph = (text: string): string => wrap(text, 80).map(texText).join("\n");
    const body = [
      `\\textbf{${paragraph(title)}}`,
      ...drawing.explanation.map(paragraph),
      ...parts.map(
        (part, n) =>
          `${n > 0 ? `\\textbf{${headingOf(part)}}\\par\\nobreak\n` : ""}\\derivation{${tree(part, "")}}`,
      ),
      ...tabular(table.rows),
      ...[...notes, ...table.notes].map(paragraph),
    ];
    return `${PREAMBLE}\n\\begin{document}\n${body.join("\n\n")}\n\\end{document}\n`;
  },
};
