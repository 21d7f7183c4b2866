export type TokenKind =
  "name" | "number" | "lambda" | "let" | "rec" | "in" | "." | "," | ":" | "=" | "(" | ")" | ";" | "end";

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly offset: number;
  /** The width of the blanks that its line begins with, if it is the first token there, and otherwise −1. */
  readonly indent: number;
  /** Whether it is the first token of a line that is not indented. */
  readonly flush: boolean;
}

export const KEYWORDS: ReadonlyMap<string, TokenKind> = new Map([
  ["lambda", "lambda"],
  ["fun", "lambda"],
  ["let", "let"],
  ["rec", "rec"],
  ["in", "in"],
]);

/** Letters that stand for λ: Unicode's five mathematical ones, Agda's, and the Coptic one that some fonts give. */
export const LAMBDA_LETTERS = "𝛌𝜆𝝀𝝺𝞴ƛⲗ";

const spelled = (kind: TokenKind, spellings: string): [string, TokenKind][] =>
  spellings.split(" ").map((spelling) => [spelling, kind]);

/** U+F06C is the λ of the Symbol font, as slides give it. */
export const SYMBOLS: ReadonlyMap<string, TokenKind> = new Map([
  ...spelled("lambda", `\\ λ ^ ˆ ＼ \uf06c ${[...LAMBDA_LETTERS].join(" ")}`),
  ...spelled(".", ". ． · ⋅ ∙ -> −> –> → ⟶ => ⇒ ⟹ |-> ↦ ⟼"),
  ...spelled("=", "= == := ::= :≡ ≡ ≜ ≔ ≝ ≐ ⩴ ＝"),
  ...spelled("(", "( [ （"),
  ...spelled(")", ") ] ）"),
  ...spelled(";", ";"),
  ...spelled(",", ","),
  ...spelled(":", ":"),
]);

/** In UTF-16 units. */
export const LONGEST_SYMBOL = 3;

/** What a text that has `\lambda` may use too. */
export const LATEX = {
  blank: /[$~]|\\[,;:!]|\\(?:left|right|q?quad|[bB]igg?[lr]?)(?![a-zA-Z])|\\ (?! *[\w' ]{1,80}\.)/y,
  command: /\\(?:(to|mapsto|[rR]ightarrow)|equiv|triangleq|coloneqq)(?![a-zA-Z])/y,
};

/** Whether `\lambda` stands in the text, outside its comments. */
export function isLatex(text: string): boolean {
  const command = /\\lambda(?![\p{L}\p{N}_'’′])/u;
  return command.test(text) && command.test(text.replace(/(?:--|#|\/\/).*|[/(]\*[\s\S]*?(?:\*[/)]|$)/g, ""));
}

export const closerOf = (opener: string): string => (opener === "[" ? "]" : ")");
