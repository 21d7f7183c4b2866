import { isLineBreak } from "@coeval/core";
import { integer } from "../terms/term.js";
import { BLANK, endsLikeWord, isDigit, matchAt, normalWord, startsLikeWord, WORD } from "./characters.js";
import { Problem, quoted } from "./problem.js";
import { END, INTEGER, type Vocabulary } from "./vocabulary.js";

export const MOST_DIGITS = 1_000_000;
export const LONGEST_WORD = 4096;

export interface Token<V> {
  readonly token: number;
  readonly value?: V;
}

/** What differs between the text of a program and that of a rule. Each may throw a `Problem`. */
export interface Lexis<V> {
  readonly vocabulary: Vocabulary;
  word(word: string, at: number): Token<V>;
  integer(value: number | bigint): V;
  /** Where there are no names, `SKK` is three terminals. So is `101` where there are no integers. */
  readonly lacks?: { readonly names: boolean; readonly integers: boolean };
  /** Without this, a quotation mark is a character like any other. */
  quotation?(text: string, at: number): Token<V>;
}

export const QUOTATION = /["“](?:"|[^"“”\s]+)["”]/y;

function strange(character: string): string {
  if (character === "\ufffd") return "this is not text in UTF-8 or UTF-16; save the file as UTF-8";
  if (character === "\x1b") return "this is a terminal's colour code; save the text without colours";
  const code = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
  return `${/[\p{C}\p{DI}]/u.test(character) ? `the character ${code}` : quoted(character)} is not a symbol of the language`;
}

/** Splits a text by longest match. The fields describe the current token. */
export class Scanner<V> {
  readonly text: string;
  readonly #lexis: Lexis<V>;
  token = END;
  value: V | undefined;
  start: number;
  end: number;

  constructor(lexis: Lexis<V>, text: string, from = 0) {
    this.#lexis = lexis;
    this.text = text;
    this.start = from;
    this.end = from;
  }

  /** Throws `Problem`. At the end, the token is `END`, just after the last one. */
  advance(): void {
    const { text } = this;
    const lexis = this.#lexis;
    const start = this.#skipBlanks(this.end);
    this.value = undefined;
    if (start >= text.length) {
      this.token = END;
      this.start = this.end;
      return;
    }
    this.start = start;
    const alone = isDigit(text.charCodeAt(start)) ? lexis.lacks?.integers : lexis.lacks?.names;
    const piece = alone && this.#terminalAt(start, true);
    if (piece) {
      this.#take({ token: lexis.vocabulary.tokenOf(piece) ?? END }, piece);
      return;
    }
    const quotation = lexis.quotation && matchAt(QUOTATION, text, start);
    const terminal = this.#terminalAt(start) ?? "";
    const word = isDigit(text.charCodeAt(start)) ? "" : (matchAt(WORD, text, start) ?? "");
    let end = start;
    while (isDigit(text.charCodeAt(end))) end++;
    if (quotation && lexis.quotation) this.#take(lexis.quotation(quotation.slice(1, -1), start), quotation);
    else if (terminal.length > word.length && terminal.length >= end - start) {
      this.token = lexis.vocabulary.tokenOf(terminal) ?? END;
      this.end = start + terminal.length;
    } else if (word.length > LONGEST_WORD)
      throw new Problem(`a word may have at most ${LONGEST_WORD} characters`, start);
    else if (word !== "") this.#take(lexis.word(normalWord(word), start), word);
    else if (end > start) this.#number(text.slice(start, end));
    else throw new Problem(strange(String.fromCodePoint(text.codePointAt(start) ?? 0)), start);
  }

  #take({ token, value }: Token<V>, written: string): void {
    this.token = token;
    this.value = value;
    this.end = this.start + written.length;
  }

  #number(digits: string): void {
    if (digits.length > MOST_DIGITS)
      throw new Problem(`an integer may have at most ${MOST_DIGITS} digits`, this.start);
    this.token = INTEGER;
    this.value = this.#lexis.integer(digits.length < 16 ? Number(digits) : integer(BigInt(digits)));
    this.end = this.start + digits.length;
  }

  /** The longest terminal here that does not end in the middle of a word, unless it may. */
  #terminalAt(offset: number, mayCut = false): string | undefined {
    const { text } = this;
    for (const spelling of this.#lexis.vocabulary.startingWith(text.charCodeAt(offset)) ?? []) {
      if (!text.startsWith(spelling, offset)) continue;
      if (mayCut) return spelling;
      const end = offset + spelling.length;
      if (spelling.length === 1 || !endsLikeWord(spelling) || !startsLikeWord(text.slice(end, end + 2)))
        return spelling;
    }
    return undefined;
  }

  #skipBlanks(from: number): number {
    const { text } = this;
    for (let offset = from; ; ) {
      const code = text.charCodeAt(offset);
      const blank =
        code === 32 || code === 10 || ((code < 32 || code > 126) && BLANK.test(text.charAt(offset)));
      const next = blank ? offset + 1 : this.#skipComment(offset);
      if (next === offset) return offset;
      offset = next;
    }
  }

  #skipComment(offset: number): number {
    const { text } = this;
    for (const { open, close } of this.#lexis.vocabulary.comments) {
      if (!text.startsWith(open, offset)) continue;
      const longer = this.#terminalAt(offset) ?? matchAt(WORD, text, offset) ?? "";
      if (longer.length > open.length) continue;
      let end = offset + open.length;
      if (close === undefined) {
        while (end < text.length && !isLineBreak(text.charCodeAt(end))) end++;
        return end;
      }
      end = text.indexOf(close, end);
      if (end < 0) throw new Problem(`this comment is never closed by ${quoted(close)}`, offset, true);
      return end + close.length;
    }
    return offset;
  }
}
