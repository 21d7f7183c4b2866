import { matchAt, normalWord, WORD } from "../text/characters.js";
import { Problem, quoted } from "../text/problem.js";
import { QUOTATION } from "../text/scanner.js";
import { LIMITS } from "./limits.js";
import { type Span, splitSpan, within } from "./paragraphs.js";

/** A token of a production or of a judgment's form. */
export interface Word extends Span {
  readonly end: number;
  readonly spaced: boolean;
  readonly quoted: boolean;
}

const ALONE = /[\p{Ps}\p{Pe},;λΛ]/uy;
const SYMBOLS = /(?:[^\s\p{L}\d_\p{Ps}\p{Pe},;"“”\p{C}\ufffd])+/uy;
/** Several words in quotes, such as `"end if"`, which are a terminal each. */
const PHRASE = /["“]\p{L}+(?: \p{L}+)+["”]/uy;
const NUMERAL = /\d+/y;

export function wordsOf({ text, at }: Span): Word[] {
  const words: Word[] = [];
  for (let offset = 0; offset < text.length; ) {
    const start = offset + (matchAt(/\s*/y, text, offset) ?? "").length;
    const phrase = matchAt(PHRASE, text, start);
    if (phrase) {
      for (const piece of splitSpan({ text: phrase.slice(1, -1), at: at + start + 1 }, / /g)) {
        const [first, end] = [piece.at === at + start + 1, piece.at + piece.text.length];
        words.push({
          text: piece.text.normalize(),
          at: first ? at + start : piece.at,
          end: end + 1 === at + start + phrase.length ? end + 1 : end,
          spaced: !first || start > offset,
          quoted: true,
        });
      }
      offset = start + phrase.length;
      continue;
    }
    const quotation = matchAt(QUOTATION, text, start);
    const word = matchAt(WORD, text, start);
    const written =
      quotation ?? word ?? [ALONE, NUMERAL, SYMBOLS].map((each) => matchAt(each, text, start)).find(Boolean);
    if (written === undefined) {
      const message = /["“”]/.test(text.charAt(start))
        ? 'this quotation is not closed; put quotes around each terminal, as in "|"'
        : "this is not a character that a production may have; save the file as UTF-8";
      throw new Problem(message, at + start);
    }
    words.push({
      text: quotation ? quotation.slice(1, -1).normalize() : word ? normalWord(word) : written,
      at: at + start,
      end: at + start + written.length,
      spaced: start > offset,
      quoted: quotation !== undefined,
    });
    offset = start + written.length;
  }
  return words;
}

/** The alternatives on one line of a sort, each with its words. */
export function alternativesOf(line: Span): (Span & { readonly words: readonly Word[] })[] {
  const groups: { at: number; words: Word[] }[] = [{ at: line.at, words: [] }];
  for (const word of wordsOf(line)) {
    if (word.text === "|" && !word.quoted) groups.push({ at: word.at, words: [] });
    else groups.at(-1)?.words.push(word);
  }
  return groups.slice(groups[0]?.words.length === 0 ? 1 : 0).map(({ at, words }) => {
    const [first, last] = [words[0], words.at(-1)];
    if (!first || !last)
      throw new Problem(
        'an alternative is empty; write a terminal such as ε for nothing, or "|" for the bar itself',
        at,
      );
    if (words.length > LIMITS.tokens)
      throw new Problem(`an alternative may have at most ${LIMITS.tokens} tokens`, at);
    return { ...within(line, first.at - line.at, last.end - line.at), words };
  });
}

export interface Annotation {
  /** Without the `@`. */
  readonly name: Span;
  readonly operands: readonly Span[];
}

/** A line without its annotations, and those. */
export function annotated(line: Span, allowed: readonly string[]): { body: Span; annotations: Annotation[] } {
  const [body = line, ...rest] = splitSpan(line, /(?<=^|\s)@(?=[A-Za-z]{2})/g);
  const annotations = rest.map((span) => {
    const [name = span, ...operands] = splitSpan(span, /[\s,]+/g).filter(({ text }) => text !== "");
    if (allowed.includes(name.text)) return { name, operands };
    const choice =
      allowed.length > 0 ? `choose from ${allowed.map((each) => `@${each}`).join(", ")}` : "remove it";
    throw new Problem(
      `${quoted(`@${name.text}`)} is not an annotation that goes here; ${choice}`,
      name.at - 1,
    );
  });
  return { body, annotations };
}
