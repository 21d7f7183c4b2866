/** A text to read, and the name that messages call it by. */
export interface Source {
  readonly name: string;
  readonly text: string;
}

export interface Location {
  readonly file: string;
  /** From 1. */
  readonly line: number;
  /** From 1, in characters. */
  readonly column: number;
  /** In UTF-16 units from the start of the text. */
  readonly offset: number;
  /** The line, cut to a readable length, and under it a caret. */
  readonly excerpt: string;
}

const EXCERPT_REACH = 50;

/** Control characters could drive the user's terminal. */
export const printable = (text: string): string =>
  text.replace(/\t/g, " ").replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");

export const isLineBreak = (code: number): boolean =>
  code === 10 || code === 13 || code === 0x85 || code === 0x2028 || code === 0x2029;

function countCharacters(text: string): number {
  let count = 0;
  for (const character of text) if (character < "\u0300" || !/\p{M}/u.test(character)) count++;
  return count;
}

export function locate({ name, text }: Source, offset: number): Location {
  let line = 1;
  let start = text.startsWith("\ufeff") ? Math.min(1, offset) : 0;
  for (let i = 0; i < offset; i++) {
    const code = text.charCodeAt(i);
    if (!isLineBreak(code) || (code === 13 && text.charCodeAt(i + 1) === 10)) continue;
    line++;
    start = i + 1;
  }
  let end = offset;
  while (end < text.length && end <= offset + EXCERPT_REACH && !isLineBreak(text.charCodeAt(end))) end++;
  const from = Math.max(start, offset - EXCERPT_REACH);
  const before = printable((from > start ? "…" : "") + text.slice(from, offset));
  const after = printable(text.slice(offset, end) + (end > offset + EXCERPT_REACH ? "…" : ""));
  const gutter = " ".repeat(String(line).length);
  return {
    file: name,
    line,
    column: countCharacters(text.slice(start, offset)) + 1,
    offset,
    excerpt: `  ${line} | ${before}${after}\n  ${gutter} | ${" ".repeat(countCharacters(before))}^`,
  };
}

/** `file:line:column: message`, and the excerpt. */
export const describeAt = ({ file, line, column, excerpt }: Location, message: string): string =>
  `${printable(file)}:${line}:${column}: ${message}\n${excerpt}`;

/** Text that is not in the input language. */
export class ReadError extends Error {
  readonly _tag = "ReadError";
  override readonly name = "ReadError";
  /** The message without its location. */
  readonly problem: string;
  readonly location: Location;
  /** Whether more text could have mended it. */
  readonly incomplete: boolean;

  constructor(problem: string, location: Location, incomplete = false) {
    super(describeAt(location, problem));
    this.problem = problem;
    this.location = location;
    this.incomplete = incomplete;
  }
}
