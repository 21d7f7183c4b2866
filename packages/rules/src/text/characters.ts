/** `λ` and `Λ` stand alone. A character that shows as nothing is no part of a word, or two words could look alike. */
export const WORD = /(?![λΛ\p{DI}])[\p{L}_](?:(?![λΛ\p{DI}])[\p{L}\p{M}\p{N}_'’′″])*/uy;

/** Spaces of every kind, zero-width characters, and the end-of-file mark of DOS. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: that mark is one
export const BLANK = /[\s\u0085\u200b\u2060\u200e\u200f\x1a]/;

export const isDigit = (code: number): boolean => code >= 48 && code <= 57;

export const startsLikeWord = (text: string): boolean => /^(?![λΛ])[\p{L}\p{M}\p{N}_'’′″]/u.test(text);

export const endsLikeWord = (text: string): boolean =>
  /(?![λΛ])[\p{L}\p{M}\p{N}_'’′″]$/u.test(text.slice(-2));

/** One spelling for words that look the same. */
export const normalWord = (word: string): string =>
  /^\w*$/.test(word) ? word : word.normalize().replace(/[’′]/g, "'").replace(/″/g, "''");

/** What a sticky expression matches at this offset. */
export function matchAt(expression: RegExp, text: string, offset: number): string | undefined {
  expression.lastIndex = offset;
  return expression.test(text) ? text.slice(offset, expression.lastIndex) : undefined;
}

export const isWord = (text: string): boolean => matchAt(WORD, text, 0) === text && normalWord(text) === text;
