// Guesses at regular expressions from a few replies. Nothing here is trusted: `adapt` tries each guess on the probes.

const TOKEN = /[A-Za-z0-9_']+|\S/g;
/** Only so many lines from each end of a reply, and tokens of a line, are searched. */
const MOST_LINES = 15;
const MOST_TOKENS = 50;

/** Matches the text itself, with any number in the place of each of its own. */
export const literal = (text: string): string =>
  text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\d+/g, "\\d+");

/** Where an answer stands in a reply. */
export interface Sighting {
  readonly lines: readonly string[];
  readonly line: number;
  readonly before: string;
  readonly after: string;
}

function isBalanced(text: string): boolean {
  let depth = 0;
  for (const character of text) {
    depth += "([{".includes(character) ? 1 : ")]}".includes(character) ? -1 : 0;
    if (depth < 0) return false;
  }
  return depth === 0;
}

/** The longest stretch of each line that is the answer, from the last line to the first. */
export function sightings(text: string, isAnswer: (part: string) => boolean): Sighting[] {
  const lines = text.split("\n");
  return lines
    .flatMap((whole, line): Sighting[] => {
      if (line >= MOST_LINES && line < lines.length - MOST_LINES) return [];
      const tokens = [...whole.slice(0, 1000).matchAll(TOKEN)].slice(0, MOST_TOKENS);
      const found: Sighting[] = [];
      let covered = 0;
      for (const { index: start } of tokens) {
        const ends = start < covered ? [] : tokens.map(({ index, 0: token }) => index + token.length);
        const end = ends.findLast(
          (place) =>
            place > start && isBalanced(whole.slice(start, place)) && isAnswer(whole.slice(start, place)),
        );
        if (end === undefined) continue;
        found.push({ lines, line, before: whole.slice(0, start), after: whole.slice(end) });
        covered = end;
      }
      return found;
    })
    .reverse();
}

/** Patterns whose group would catch that answer, the simplest first. */
export function answerPatterns({ lines, line, before, after }: Sighting): string[] {
  const [above, below] = [lines[line - 1], lines[line + 1]];
  const start = `^${literal(before)}`;
  const [lastWord = ""] = /\S+\s*$/.exec(before) ?? [];
  const [firstMark = ""] = /^\s*\S/.exec(after) ?? [];
  const starts = [
    start,
    ...(lastWord ? [literal(lastWord)] : []),
    ...(above ? [`${literal(above)}\\n${literal(before)}`] : []),
  ];
  const end = literal(after.trimEnd());
  const oneLine = [
    end ? `(.+?)${end}\\s*$` : "(.+)",
    ...(firstMark ? [`(.+?)${literal(firstMark)}`, `(.+)${literal(firstMark)}`] : []),
    ...(below ? [`(.+)${end}\\n${literal(below)}`] : []),
  ];
  const manyLines = below?.trim() ? `([^]+?)${end}\\n${literal(below)}` : `([^]+)${end}`;
  return [...oneLine, manyLines].flatMap((rest) => starts.map((head) => head + rest));
}

export function commonPrefix(texts: readonly string[]): string {
  const [first = []] = texts.map((text) => [...text]);
  let prefix = "";
  for (const character of first) {
    if (!texts.every((text) => text.startsWith(prefix + character))) break;
    prefix += character;
  }
  return prefix;
}

/** What begins both a line up to the answer's and a later line, and ends in a mark. */
export function promptsAround({ lines, line, before }: Sighting): string[] {
  const earlier = [before, ...lines.slice(Math.max(0, line - MOST_LINES), line).reverse()];
  const prompts = earlier.flatMap((first) =>
    lines
      .slice(line + 1, line + MOST_LINES)
      .map((later) => /^.*[^\w\s] ?/.exec(commonPrefix([first, later]))?.[0] ?? ""),
  );
  return [...new Set(prompts)].filter((prompt) => prompt !== "").slice(0, 3);
}

/** The longest run of tokens that all the messages share, with a word that is no part of a term. Digits and short names break a run. */
export function sharedPhrase(messages: readonly string[], sent: string): string | undefined {
  const [first = ""] = messages;
  const quoted = new Set(sent.match(/[A-Za-z0-9_']+/g));
  const tokens = [...first.slice(0, 300).matchAll(TOKEN)];
  let best = "";
  for (const [place, { index: start }] of tokens.entries()) {
    for (const { index, 0: token } of tokens.slice(place)) {
      const phrase = first.slice(start, index + token.length);
      const isQuoted = /\d/.test(token) || (token.length < 3 && token !== "a" && quoted.has(token));
      if (isQuoted || !messages.every((message) => message.includes(phrase))) break;
      const words = phrase.match(/[A-Za-z]{3,}/g) ?? [];
      if (phrase.length > best.length && words.some((word) => !quoted.has(word) && word !== "lambda"))
        best = phrase;
    }
  }
  return best === "" ? undefined : literal(best);
}
