import { texText } from "@coeval/render";
import type { Piece } from "./book.js";

/** Symbols that need amssymb, or that are set otherwise in a formula than in running text. */
const MATH: Readonly<Record<string, string>> = {
  "⇝": "\\rightsquigarrow",
  "□": "\\square",
  "⊩": "\\Vdash",
  "⊸": "\\multimap",
  "↠": "\\twoheadrightarrow",
  "⊨": "\\vDash",
  "⇑": "\\Uparrow",
  "-": "-",
  "*": "*",
  "%": "\\%",
  "&": "\\&",
};

/** In braces, so that TeX adds no space of its own: the spaces are those of the rule's text. */
function character(text: string): string {
  const set = Object.hasOwn(MATH, text) ? `\\ensuremath{${MATH[text]}}` : texText(text);
  const math =
    /^\\ensuremath\{(.*)\}$/.exec(set)?.[1] ?? (/^[.,:;()?!=+/]$/.test(set) ? set : `\\text{${set}}`);
  return /^[()[\]]$/.test(text) ? text : /^[.,;/]$/.test(text) ? `{${text}}` : `{${math}}`;
}

const isGreek = (text: string): boolean => /^\p{Script=Greek}$/u.test(text);

const name = (text: string): string =>
  /^[a-z]$/i.test(text) ? text : isGreek(text) ? character(text) : `\\coevalName{${texText(text)}}`;

function symbol(text: string): string {
  const [, arrow, mark] = /^([\u2190-\u21ff\u27f5-\u27ff⊢])([*+∞]|_?[\p{L}\d]+)$/u.exec(text) ?? [];
  if (arrow && mark)
    return /^[*+∞]$/.test(mark)
      ? `${character(arrow)}^${character(mark)}`
      : `${character(arrow)}_{\\text{${texText(mark.replace(/^_/, ""))}}}`;
  return text.replace(/(\p{L}{2,})|./gsu, (each, word) =>
    word ? `\\coevalKeyword{${texText(word)}}` : character(each),
  );
}

function set(piece: Piece, before: Piece | undefined): string {
  switch (piece.kind) {
    case "metavariable": {
      const { text, subscript, primes } = piece;
      const below = /^\d*$/.test(subscript) ? subscript : name(subscript);
      return `${name(text)}${"'".repeat(primes)}${below && `_{${below}}`}`;
    }
    case "keyword":
      return `\\coevalKeyword{${texText(piece.text)}}`;
    case "symbol":
      return symbol(piece.text);
    case "number":
      return piece.text;
    case "space":
      if (piece.text.length > 1) return "\\quad{}";
      return before?.text === "," ? "\\," : "\\;";
  }
}

/** The mark of divergence goes over the symbol that it touches, as in the paper. */
const isMarked = (piece: Piece | undefined, next: Piece | undefined): boolean =>
  piece?.kind === "symbol" && next?.text === "∞" && !/^[)\]}⟩]$/.test(piece.text);

/** For math mode. No text of the user's can become a command. */
export const texFormula = (pieces: readonly Piece[]): string =>
  pieces
    .map((piece, place) => {
      if (isMarked(pieces[place - 1], piece)) return "";
      const math = set(piece, pieces[place - 1]);
      return isMarked(piece, pieces[place + 1]) ? `{\\overset{\\infty}{${math}}}` : math;
    })
    .join("");
