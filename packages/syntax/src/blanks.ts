import { isLineBreak, locate, ReadError, type Source } from "@coeval/core";
import { LATEX } from "./tokens.js";

const SPACE = /\s/;
/** Zero-width characters, the soft hyphen, and the end-of-file mark of DOS. */
const INVISIBLE: ReadonlySet<string> = new Set([..."\ufeff\u200b\u2060\u200e\u200f\u2061\u2062\u00ad\x1a"]);
const TAB = 8;

/** All but C's nest. */
const BLOCK_COMMENTS: ReadonlyMap<string, { readonly close: string; readonly marks: RegExp }> = new Map([
  ["/*", { close: "*/", marks: /\*\//g }],
  ["(*", { close: "*)", marks: /\(\*|\*\)/g }],
  ["{-", { close: "-}", marks: /\{-|-\}/g }],
]);

export const isAsciiWord = (code: number): boolean =>
  (code >= 97 && code <= 122) ||
  (code >= 65 && code <= 90) ||
  (code >= 48 && code <= 57) ||
  code === 95 ||
  code === 39;

/** The offset after the comment that opens at `start`, or `start` if none does. */
function afterComment(source: Source, start: number): number {
  const { text } = source;
  const open = text.slice(start, start + 2);
  if (open.startsWith("#") || open === "--" || open === "//") {
    let end = start;
    while (end < text.length && !isLineBreak(text.charCodeAt(end))) end++;
    return end;
  }
  const block = BLOCK_COMMENTS.get(open);
  if (block === undefined) return start;
  block.marks.lastIndex = start + 2;
  for (let depth = 1; depth > 0; ) {
    const mark = block.marks.exec(text);
    if (!mark)
      throw new ReadError(`expected ${block.close} to close this comment`, locate(source, start), true);
    depth += mark[0] === open ? 1 : -1;
  }
  return block.marks.lastIndex;
}

/** Skips spaces and comments. */
export class Blanks {
  readonly #source: Source;
  readonly #latex: boolean;
  readonly #onHash: ((offset: number) => void) | undefined;
  /** For the token that follows what was last skipped. See `Token`. */
  indent = -1;

  /** `onHash` hears of each comment that `#` opens. */
  constructor(source: Source, latex: boolean, onHash?: (offset: number) => void) {
    this.#source = source;
    this.#latex = latex;
    this.#onHash = onHash;
  }

  /** The offset of the next token. */
  skip(start: number): number {
    const { text } = this.#source;
    let measuring = start === 0;
    this.indent = measuring ? 0 : -1;
    let offset = start;
    while (offset < text.length) {
      const code = text.charCodeAt(offset);
      if (isAsciiWord(code) || code === 41 || code === 46) break;
      const character = text.charAt(offset);
      if (isLineBreak(code)) {
        measuring = true;
        this.indent = 0;
      } else if (code === 32 || (SPACE.test(character) && !INVISIBLE.has(character))) {
        if (measuring) this.indent += code === 9 ? TAB - (this.indent % TAB) : 1;
      } else if (!INVISIBLE.has(character)) {
        LATEX.blank.lastIndex = offset;
        const end =
          this.#latex && LATEX.blank.test(text) ? LATEX.blank.lastIndex : afterComment(this.#source, offset);
        if (end === offset) break;
        if (character === "#") this.#onHash?.(offset);
        measuring = false;
        offset = end - 1;
      }
      offset++;
    }
    return offset;
  }
}
