import { type Gap, type Node, nameOf, type Premise, signOf } from "./figure.js";
import type { Page } from "./split.js";
import { FIT, TREES } from "./tex-macros.js";
import { texFormula, texText } from "./tex-text.js";

/** A set of LaTeX macros for proof trees. */
export interface Dialect {
  readonly packages: readonly string[];
  readonly macros: string;
  readonly arrows: boolean;
  readonly largest: Page;
  tree(root: Node): string;
}

/** TeX measures nothing over 16,383 points. */
const LARGEST = { width: 1200, levels: 120 };

/** The rows that a premise writes below its line, or in place of one. */
function rowsOf(premise: Premise): string[] {
  if (premise.kind === "gap") return signOf(premise).map((sign) => `{\\footnotesize ${texText(sign)}}`);
  const judgment = premise.conclusion.map(texFormula);
  if (premise.kind === "fold") return [...signOf(premise).map(texText), ...judgment];
  if (premise.kind === "node")
    return [...judgment, ...premise.note.map((line) => `{\\footnotesize ${texFormula(line)}}`)];
  const sign = signOf(premise).map((each) => `\\textbf{${texText(each)}}`);
  return [...sign, ...judgment].map((row) => (premise.back ? `\\coevalback{${row}}` : row));
}

const stacked = (premise: Premise): string => rowsOf(premise).join("\\cr ");

const boxed = (premise: Premise): string =>
  `\\mbox{${rowsOf(premise).length > 1 ? `\\coevallines{${stacked(premise)}}` : stacked(premise)}}`;

const named = (premise: Node | Gap): string => (premise.kind === "node" ? texText(nameOf(premise)) : "");

const lineOf = (premise: Node | Gap): Node["line"] | "gap" =>
  premise.kind === "node" ? premise.line : "gap";

const indented = (lines: readonly string[]): string => lines.map((line) => `  ${line}\n`).join("");

function ownCommands(premise: Premise): string[] {
  if (!("premises" in premise)) return [`\\coevalleaf{${stacked(premise)}}`];
  const line = { single: "\\coevalsingle", double: "\\coevaldouble", missing: "\\coevaldotted", gap: "" };
  const above = premise.premises.flatMap((each, n) => [
    ...ownCommands(each),
    ...(n > 0 ? ["\\coevalbeside"] : []),
  ]);
  return [
    ...(above.length > 0 ? above : ["\\coevalnone"]),
    `\\coevalinfer{${line[lineOf(premise)]}}{${named(premise)}}{${stacked(premise)}}`,
    ...(premise.kind === "node" && premise.arrow ? [`\\coevalcycle{${rowsOf(premise).length - 1}}`] : []),
  ];
}

export const own: Dialect = {
  packages: ["graphicx"],
  macros: `${FIT}\n${TREES}`,
  arrows: true,
  largest: LARGEST,
  tree: (root) => `\\coevaltree{\n${indented(ownCommands(root))}}`,
};

function ebproofCommands(premise: Premise): string[] {
  if (!("premises" in premise)) return [`\\hypo{${boxed(premise)}}`];
  const style = { single: "", double: "[double]", missing: "[dashed]", gap: "[no rule]" }[lineOf(premise)];
  const name = named(premise) && `[{\\footnotesize ${named(premise)}}]`;
  return [
    ...premise.premises.flatMap(ebproofCommands),
    `\\infer${style}{${premise.premises.length}}${name}{${boxed(premise)}}`,
  ];
}

export const ebproof: Dialect = {
  packages: ["graphicx", "ebproof"],
  macros: FIT,
  arrows: false,
  largest: LARGEST,
  tree: (root) =>
    `\\coevalfit{\\begin{prooftree}[center=false, separation=1em]\n${indented(ebproofCommands(root))}\\end{prooftree}}`,
};

/** `outer` is set on the right edge of the tree, where a name may hang over the one below it. */
function inferrule(premise: Premise, indent: string, outer: boolean): string {
  if (!("premises" in premise)) return boxed(premise);
  const inner = `${indent}  `;
  // With its own separator, it would put premises that overfill the line on rows of their own.
  const above = premise.premises
    .map((each, n, all) => `\n${inner}${inferrule(each, inner, outer && n === all.length - 1)}`)
    .join(" \\quad");
  const height = `${(1.25 * rowsOf(premise).length - 0.4).toFixed(2)}em`;
  const name =
    named(premise) &&
    `, ${outer && indent ? "Right" : "right"}={\\raisebox{${height}}{\\normalfont\\footnotesize ${named(premise)}}}`;
  return `\\inferrule*[myfraction=\\coeval${lineOf(premise)}fraction${name}]{${above || " "}}\n${inner}{${boxed(premise)}}`;
}

const FRACTIONS = String.raw`% \coevalfraction{line}{premises}{conclusion}
\providecommand\coevalfraction[3]{\hbox{\vbox{\offinterlineskip
  \halign{\hfil$##$\hfil\cr#2\cr\noalign{\kern2pt}#1\noalign{\kern2pt}#3\cr}}}}
\providecommand\coevalsinglefraction{\coevalfraction{\noalign{\hrule}}}
\providecommand\coevaldoublefraction{\coevalfraction{\noalign{\hrule\kern1.3pt\hrule}}}
\providecommand\coevalmissingfraction{\coevalfraction{\omit\dotfill\cr}}
\providecommand\coevalgapfraction{\coevalfraction{}}`;

export const mathpartir: Dialect = {
  packages: ["graphicx", "mathpartir"],
  macros: `${FIT}\n${FRACTIONS}`,
  arrows: false,
  // Its rules nest, at about ten of TeX's 255 groups for each.
  largest: { ...LARGEST, levels: 14 },
  tree: (root) => `\\coevalfit{$${inferrule(root, "", true)}$}`,
};
