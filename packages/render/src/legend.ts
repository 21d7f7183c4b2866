import { type Node, nameOf } from "./figure.js";
import { walk } from "./split.js";

/** The name that a line of a legend explains, as in `f = …` and `f is …`. */
const subjectOf = (line: string): string | undefined => /^(\S+) (?:=|is) /.exec(line)?.[1];

const wordsOf = (text: string): string[] => text.split(/[\s().,…λ]+/);

const textsOf = (part: Node): string[] =>
  walk(part).flatMap((each) => [
    ...("conclusion" in each ? each.conclusion : []),
    ...(each.kind === "node" ? [...each.note, nameOf(each)] : []),
  ]);

/** A legend covers every step that was looked at. This keeps the lines that the steps which are drawn need. */
export function legendFor(
  lines: readonly string[],
  parts: readonly Node[],
  more: readonly string[],
): string[] {
  const texts = [
    ...parts.flatMap(textsOf),
    ...more,
    ...lines.filter((line) => subjectOf(line) === undefined),
  ];
  const words = new Set(texts.flatMap(wordsOf));
  for (const word of words)
    for (const line of lines) if (subjectOf(line) === word) for (const each of wordsOf(line)) words.add(each);
  return lines.filter((line) => {
    const subject = subjectOf(line);
    return subject === undefined || words.has(subject);
  });
}
