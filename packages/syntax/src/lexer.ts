import { locate, printable, ReadError, type Source } from "@coeval/core";
import { Blanks, isAsciiWord } from "./blanks.js";
import {
  KEYWORDS,
  LAMBDA_LETTERS,
  LATEX,
  LONGEST_SYMBOL,
  SYMBOLS,
  type Token,
  type TokenKind,
} from "./tokens.js";

/** What holds for a whole text. */
export interface Dialect {
  /** The indentation that all its lines share. */
  readonly margin: number;
  readonly latex: boolean;
  /** Whether 𝜆 and its like are letters of names, as they are in a text that cannot be read otherwise. */
  readonly lambdaLetters: boolean;
}

export const PLAIN: Dialect = { margin: 0, latex: false, lambdaLetters: false };

/** A character that shows as nothing is no part of a name, or two names could look alike. */
const letters = (but: string): RegExp =>
  new RegExp(`(?:(?![${but}\\p{DI}])[\\p{L}\\p{M}\\p{N}_'’′]){1,4096}`, "uy");
const [WORD, WORD_WITH_LAMBDAS] = [letters(`λˆ${LAMBDA_LETTERS}`), letters("λ")];
const LETTER = /^\p{L}/u;

/** Whether the reader would take this text as a name. */
export const isName = (text: string): boolean =>
  /^(?![\p{N}\p{M}'?!-])(?:(?![λ\p{DI}])[\p{L}\p{M}\p{N}_'?!]|-(?=[\p{L}\p{N}_]))+$/u.test(text) &&
  !KEYWORDS.has(text) &&
  text === text.normalize();

/** Characters that other notations use, and what to write here. */
const INSTEAD: readonly (readonly [characters: string, advice: string])[] = [
  ["+-*/<>×−∘&|", "the language has no operators"],
  ["%–—", "comments start with --"],
  ["{}", "group with ( ) or [ ]"],
  ['"“”`', "the language has no strings or quotation marks"],
];

export class Lexer {
  readonly #source: Source;
  readonly #text: string;
  readonly #dialect: Dialect;
  readonly #blanks: Blanks;
  #offset: number;
  #lastEnd = 0;
  /** The current token. */
  token: Token;
  /** The offset after the token before it. */
  passedEnd = 0;

  constructor(source: Source, offset = 0, dialect = PLAIN, onHash?: (offset: number) => void) {
    this.#source = source;
    this.#text = source.text;
    this.#dialect = dialect;
    this.#blanks = new Blanks(source, dialect.latex, onHash);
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

  at(...kinds: readonly TokenKind[]): boolean {
    return kinds.includes(this.token.kind);
  }

  /** Moves on if the token is of this kind, and tells whether it was. */
  skip(kind: TokenKind): boolean {
    return this.token.kind === kind && this.advance() !== undefined;
  }

  /** A second lexer at the current token, for looking ahead. */
  fork(): Lexer {
    return new Lexer(this.#source, this.token.offset, this.#dialect);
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
    const offset = this.#blanks.skip(this.#offset);
    const { indent } = this.#blanks;
    const flush = indent >= 0 && indent <= this.#dialect.margin;
    if (offset >= this.#text.length) return { kind: "end", text: "", offset: this.#lastEnd, indent, flush };
    const [kind, text] =
      (!isAsciiWord(this.#text.charCodeAt(offset)) && this.#symbol(offset)) || this.#word(offset);
    this.#lastEnd = this.#offset;
    return { kind, text, offset, indent, flush };
  }

  #symbol(offset: number): [TokenKind, string] | undefined {
    const { latex, lambdaLetters } = this.#dialect;
    LATEX.command.lastIndex = offset;
    const command = latex ? LATEX.command.exec(this.#text) : null;
    if (command) {
      this.#offset = LATEX.command.lastIndex;
      return [command[1] ? "." : "=", command[0]];
    }
    // The commonest symbols begin no longer one.
    const longest = "().\\".includes(this.#text.charAt(offset)) ? 1 : LONGEST_SYMBOL;
    for (let length = longest; length > 0; length--) {
      const text = this.#text.slice(offset, offset + length);
      const kind = SYMBOLS.get(text);
      if (kind === undefined || (lambdaLetters && text !== "λ" && LETTER.test(text))) continue;
      this.#offset = offset + text.length;
      return [kind, text];
    }
    return undefined;
  }

  /** The end of the letters, digits and primes from `start` on. */
  #afterLetters(start: number): number {
    const source = this.#text;
    const word = this.#dialect.lambdaLetters ? WORD_WITH_LAMBDAS : WORD;
    let end = start;
    while (isAsciiWord(source.charCodeAt(end))) end++;
    if (source.charCodeAt(end) > 127) for (word.lastIndex = end; word.test(source); ) end = word.lastIndex;
    return end;
  }

  #word(offset: number): [TokenKind, string] {
    const source = this.#text;
    const isNumber = /\d/.test(source.charAt(offset));
    let end = this.#afterLetters(offset);
    while (end > offset && !isNumber) {
      const mark = source.charAt(end);
      const after = mark === "-" || mark === "?" || mark === "!" ? this.#afterLetters(end + 1) : end;
      if (
        after === end ||
        (mark === "-" && (after === end + 1 || /['’′\p{M}]/u.test(source.charAt(end + 1))))
      )
        break;
      end = after;
    }
    const raw = source.slice(offset, end);
    const text = /[^\0-\x7f]/.test(raw) ? raw.replace(/[’′]/g, "'").normalize() : raw;
    if (isNumber && !/^\d+$/.test(text))
      throw this.error("expected a number or a name, and a name cannot start with a digit", offset);
    if (!isNumber && (text === "" || /^[\p{N}\p{M}']/u.test(text))) throw this.#strangeCharacter(offset);
    this.#offset = end;
    return [KEYWORDS.get(text) ?? (isNumber ? "number" : "name"), text];
  }

  #strangeCharacter(offset: number): ReadError {
    const code = this.#text.codePointAt(offset) ?? 0;
    if (code === 0xfffd) {
      return this.error("expected UTF-8, found a byte of another encoding; save the file as UTF-8", offset);
    }
    const character = String.fromCodePoint(code);
    const found = `\`${printable(character)}\` (U+${code.toString(16).toUpperCase().padStart(4, "0")})`;
    const advice = INSTEAD.find(([characters]) => characters.includes(character))?.[1];
    return this.error(
      `expected a name, a number, \\ or a parenthesis, found ${found}${advice ? `; ${advice}` : ""}`,
      offset,
    );
  }
}
