import { isLineBreak, locate, printable, ReadError, type Source } from "@coeval/core";

export type TokenKind =
  "name" | "number" | "lambda" | "let" | "rec" | "in" | "." | "=" | "(" | ")" | ";" | "end";

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly offset: number;
  /** Whether it is the first token of a line that is not indented. */
  readonly flush: boolean;
}

const KEYWORDS: ReadonlyMap<string, TokenKind> = new Map([
  ["lambda", "lambda"],
  ["fun", "lambda"],
  ["let", "let"],
  ["rec", "rec"],
  ["in", "in"],
]);

const SYMBOLS: ReadonlyMap<string, TokenKind> = new Map([
  ["\\", "lambda"],
  ["λ", "lambda"],
  [".", "."],
  ["->", "."],
  ["→", "."],
  ["=", "="],
  [":=", "="],
  ["(", "("],
  [")", ")"],
  [";", ";"],
]);

/** A character that shows as nothing is no part of a name, or two names could look alike. */
const WORD = /(?:(?![λ\p{DI}])[\p{L}\p{M}\p{N}_'’′]){1,4096}/uy;
const SPACE = /\s/;
/** Zero-width characters, and the end-of-file mark of DOS. */
const INVISIBLE: ReadonlySet<string> = new Set(["\ufeff", "\u200b", "\u2060", "\u200e", "\u200f", "\x1a"]);

const isAsciiWord = (code: number): boolean =>
  (code >= 97 && code <= 122) ||
  (code >= 65 && code <= 90) ||
  (code >= 48 && code <= 57) ||
  code === 95 ||
  code === 39;

/** Whether the reader would take this text as a name. */
export const isName = (text: string): boolean =>
  /^(?![\p{N}\p{M}'])(?:(?![λ\p{DI}])[\p{L}\p{M}\p{N}_'])+$/u.test(text) &&
  !KEYWORDS.has(text) &&
  text === text.normalize();

export class Lexer {
  readonly #source: Source;
  readonly #text: string;
  #offset: number;
  #lastEnd = 0;
  /** The current token. */
  token: Token;
  /** The offset after the token before it. */
  passedEnd = 0;

  constructor(source: Source, offset = 0) {
    this.#source = source;
    this.#text = source.text;
    this.#offset = offset;
    this.token = this.#scan();
  }

  /** Moves on, and returns the token that it passed. */
  advance(): Token {
    const passed = this.token;
    this.passedEnd = this.#lastEnd;
    this.token = this.#scan();
    return passed;
  }

  /** A second lexer at the current token, for looking ahead. */
  fork(): Lexer {
    return new Lexer(this.#source, this.token.offset);
  }

  error(problem: string, offset: number, incomplete = false): ReadError {
    return new ReadError(problem, locate(this.#source, offset), incomplete);
  }

  /** An error at the current token. */
  expected(what: string, note = ""): ReadError {
    const { kind, text, offset } = this.token;
    const found = kind === "end" ? "the end of the input" : `\`${text.slice(0, 40)}\``;
    return this.error(`expected ${what}, found ${found}${note}`, offset, kind === "end");
  }

  #scan(): Token {
    const flush = this.#skipBlanks();
    const offset = this.#offset;
    if (offset >= this.#text.length) return { kind: "end", text: "", offset: this.#lastEnd, flush };
    const first = this.#text.charAt(offset);
    const symbol = first === "-" || first === ":" ? this.#text.slice(offset, offset + 2) : first;
    const kind = SYMBOLS.get(symbol);
    const token = kind ? { kind, text: symbol, offset, flush } : this.#word(offset, flush);
    if (kind) this.#offset += symbol.length;
    this.#lastEnd = this.#offset;
    return token;
  }

  #word(offset: number, flush: boolean): Token {
    const source = this.#text;
    let end = offset;
    while (isAsciiWord(source.charCodeAt(end))) end++;
    const ascii = end;
    if (source.charCodeAt(end) > 127) {
      for (WORD.lastIndex = end; WORD.test(source); ) end = WORD.lastIndex;
    }
    const raw = source.slice(offset, end);
    const text = end === ascii ? raw : raw.replace(/[’′]/g, "'").normalize();
    if (/^\d/.test(text)) {
      if (!/^\d+$/.test(text))
        throw this.error("expected a number or a name, and a name cannot start with a digit", offset);
    } else if (text === "" || /^[\p{N}\p{M}']/u.test(text)) throw this.#strangeCharacter(offset);
    this.#offset = end;
    return { kind: KEYWORDS.get(text) ?? (/^\d/.test(text) ? "number" : "name"), text, offset, flush };
  }

  #strangeCharacter(offset: number): ReadError {
    const code = this.#text.codePointAt(offset) ?? 0;
    if (code === 0xfffd) {
      return this.error("expected UTF-8, found a byte of another encoding; save the file as UTF-8", offset);
    }
    const hex = code.toString(16).toUpperCase().padStart(4, "0");
    const found = `\`${printable(String.fromCodePoint(code))}\` (U+${hex})`;
    const note = "+-*/<>".includes(String.fromCodePoint(code)) ? "; the language has no operators" : "";
    return this.error(`expected a name, a number, \\ or a parenthesis, found ${found}${note}`, offset);
  }

  /** Skips spaces and comments, and tells whether the next token is first on an unindented line. */
  #skipBlanks(): boolean {
    const text = this.#text;
    let flush = false;
    let lineStart = false;
    while (this.#offset < text.length) {
      const code = text.charCodeAt(this.#offset);
      if (isAsciiWord(code)) break;
      const character = text.charAt(this.#offset);
      const pair = text.slice(this.#offset, this.#offset + 2);
      if (isLineBreak(code)) {
        flush = lineStart = true;
        this.#offset++;
      } else if (INVISIBLE.has(character)) this.#offset++;
      else if (code === 32 || SPACE.test(character)) {
        if (lineStart) flush = false;
        this.#offset++;
      } else if (character === "#" || pair === "--") {
        while (this.#offset < text.length && !isLineBreak(text.charCodeAt(this.#offset))) this.#offset++;
      } else if (pair === "/*" || pair === "(*") {
        this.#skipComment(pair);
        lineStart = false;
      } else break;
    }
    return flush;
  }

  /** `(* *)` nests, as in ML. The other form does not, as in C. */
  #skipComment(open: "/*" | "(*"): void {
    const start = this.#offset;
    const marks = open === "/*" ? /\*\//g : /\(\*|\*\)/g;
    marks.lastIndex = start + 2;
    for (let depth = 1; depth > 0; ) {
      const mark = marks.exec(this.#text);
      if (!mark)
        throw this.error(`expected ${open === "/*" ? "*/" : "*)"} to close this comment`, start, true);
      depth += mark[0] === "(*" ? 1 : -1;
    }
    this.#offset = marks.lastIndex;
  }
}
