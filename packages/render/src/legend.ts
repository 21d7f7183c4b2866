import type { Node } from "./figure.js";
import { walk } from "./split.js";

/** What a line of a legend explains: the name in `f = …` and `f is …`, or the rule in `A let step …`. */
function subjectOf(line: string): string | undefined {
  const [, name, rule] = /^(?:(\S+) (?:=|is)|A (\S+) step) /.exec(line) ?? [];
  return name ?? (rule && `-${rule}`);
}

const wordsOf = (text: string): string[] => text.split(/⇒co|[\s\p{Cc}()[\].,…λ⇒∞]+/u);

const textsOf = (part: Node): string[] =>
  walk(part).flatMap((each) => [
    ...("conclusion" in each ? each.conclusion : []),
    ...(each.kind === "node" ? [...each.note, each.handle?.step.rule ?? each.rule] : []),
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
