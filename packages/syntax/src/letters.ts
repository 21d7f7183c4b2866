const LETTER = /[\p{L}_][\p{M}\p{N}']*(?:_\p{N}+'*)?/gu;

/** `xy'z1` as `x`, `y'` and `z1`. A name such as `zero?` is not made of letters alone, and stays whole. */
export function lettersOf(word: string): string[] {
  const letters = word.match(LETTER) ?? [];
  return letters.join("") === word ? letters : [word];
}
