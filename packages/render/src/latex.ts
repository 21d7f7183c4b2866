import { headingOf } from "./figure.js";
import type { Format } from "./format.js";
import { wrap } from "./measure.js";
import type { Sheet } from "./sheet.js";
import { shorten } from "./shorten.js";
import { texFormula, texText } from "./tex-text.js";
import { type Dialect, ebproof, mathpartir, own } from "./tex-trees.js";

/** About as many characters as fit the line of an A4 page, and the title of a frame. */
const COLUMNS = { page: 135, title: 100 };

function tabular([titles, ...rows]: Sheet["rows"]): string[] {
  if (titles === undefined) return [];
  const cell = (text: string): string =>
    `\\parbox[t]{${(0.92 / titles.length).toFixed(2)}\\linewidth}{\\raggedright\\strut ${text}\\strut}`;
  // Each row is a paragraph, so that the table can run over a page.
  const row = (cells: readonly string[]): string =>
    `{\\parskip0pt\\noindent ${cells.map(cell).join("\\hfill")}\\par}`;
  return [
    row(titles.map((title) => `\\textbf{${texText(title)}}`)),
    ...rows.map((cells) => row(cells.map(texFormula))),
  ];
}

const paragraph = (text: string): string => wrap(text, 80).map(texText).join("\n");

/** All but the title. `size` is a command that sets the size of the sentences. */
function blocksOf({ explanation, parts, rows, notes }: Sheet, dialect: Dialect, size = ""): string[] {
  const sentence = (text: string): string => (size ? `{${size} ${paragraph(text)}\\par}` : paragraph(text));
  return [
    ...explanation.map(sentence),
    ...parts.map(
      (part, n) => `${n > 0 ? `\\textbf{${headingOf(part)}}\\par\\nobreak\n` : ""}${dialect.tree(part)}`,
    ),
    ...tabular(rows),
    ...notes.map(sentence),
  ];
}

const titled = ({ title, captions }: Sheet): string[] => (captions ? [`\\textbf{${paragraph(title)}}`] : []);

const mediumOf = ({ arrows, largest }: Dialect) => ({ arrows, largest, width: COLUMNS.page });

/** A document for a page of A4. */
export const latex: Format = {
  name: "latex",
  kind: "page",
  ...mediumOf(own),
  write: (sheet) => String.raw`\documentclass[a4paper]{article}
\usepackage[margin=15mm]{geometry}
\usepackage{graphicx,color}
\setlength{\parindent}{0pt}\setlength{\parskip}{1ex}\frenchspacing\raggedright
${own.macros}

\begin{document}
${[...titled(sheet), ...blocksOf(sheet, own)].join("\n\n")}
\end{document}
`,
};

/** The blocks as one box, which shrinks to fit a frame. Several parts are left to run over pages instead. */
function framed({ parts }: Sheet, blocks: readonly string[]): string {
  const body = `\\frenchspacing\\raggedright\\setlength{\\parskip}{.6ex}\n${blocks.join("\n\n")}\n`;
  return parts.length > 1
    ? `{${body}\\par}`
    : `\\coevalfit[.78]{\\begin{minipage}{\\linewidth}${body}\\end{minipage}}`;
}

/** A document with one frame. */
export const beamer: Format = {
  name: "beamer",
  kind: "slide",
  slideWidth: 130,
  ...mediumOf(own),
  write: (sheet) => String.raw`\documentclass[aspectratio=169]{beamer}
\setbeamertemplate{navigation symbols}{}
\setbeamersize{text margin left=6mm, text margin right=6mm}
${own.macros}

\begin{document}
\begin{frame}${sheet.captions ? `{${texText(shorten(sheet.title, COLUMNS.title))}}` : ""}
${framed(sheet, blocksOf(sheet, own, "\\footnotesize"))}
\end{frame}
\end{document}
`,
};

const fragment = (name: string, dialect: Dialect): Format => ({
  name,
  kind: "slide",
  ...mediumOf(dialect),
  write: (
    sheet,
  ) => String.raw`% Load ${dialect.packages.join(" and ")}, and \input this file where the proof is to stand.
% Or move these macros to the preamble, and paste the rest.
${dialect.macros}
% The macros end here.

${framed(sheet, [...titled(sheet), ...blocksOf(sheet, dialect, "\\footnotesize")])}
`,
});

/** Pieces for a document of one's own. */
export const fragments: readonly Format[] = [
  fragment("latex-fragment", own),
  fragment("ebproof", ebproof),
  fragment("mathpartir", mathpartir),
];
