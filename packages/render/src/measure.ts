/** Columns on a terminal: none for a combining mark, and two for an East Asian character. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    // Arrows and other symbols are the most common characters beyond Latin.
    if (character < "\u0300" || (character >= "\u2100" && character < "\u2c00")) width++;
    else if (!/\p{M}/u.test(character))
      width += /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u.test(character) ? 2 : 1;
  }
  return width;
}

export const widest = (lines: readonly string[]): number => Math.max(0, ...lines.map(widthOf));

/** Breaks text at spaces, and inside any word that is longer than a line. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  const longest = new RegExp(`.{1,${width}}`, "gu");
  for (const word of text.split(" ").flatMap((each) => each.match(longest) ?? [])) {
    const last = lines.at(-1);
    if (last !== undefined && widthOf(last) + 1 + widthOf(word) <= width)
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}
