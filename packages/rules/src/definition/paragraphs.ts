import { Problem } from "../text/problem.js";
import { Problems } from "./problems.js";

/** A stretch of the file, without the blanks around it. */
export interface Span {
  readonly text: string;
  readonly at: number;
}

/** A paragraph with a line of dashes. */
export interface Inference {
  /** The name after `law`, if that heads it. */
  readonly law: Span | undefined;
  readonly premises: readonly Span[];
  /** What follows the dashes. */
  readonly name: Span;
  readonly conclusion: Span;
}

export interface Paragraphs {
  readonly declarations: readonly Span[];
  readonly inferences: readonly Inference[];
}

export function within({ text, at }: Span, from: number, to = text.length): Span {
  const cut = text.slice(from, to);
  return { text: cut.trim(), at: at + from + cut.length - cut.trimStart().length };
}

/** The stretches between the matches of a global expression. */
export function splitSpan(span: Span, separator: RegExp): Span[] {
  const pieces: Span[] = [];
  let from = 0;
  for (const { index, 0: found } of span.text.matchAll(separator)) {
    pieces.push(within(span, from, index));
    from = index + found.length;
  }
  return [...pieces, within(span, from)];
}

export const singleSpaced = (text: string): string => text.replace(/\s+/g, " ");

const LINE_BREAK = /\r\n|[\n\r\u0085\u2028\u2029]/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: the end-of-file mark of DOS is one
const INVISIBLE = /[\ufeff\u200b\u2060\u200e\u200f\x1a]/g;
const DASHES = /^[-─—–]{3,}/;
const DECLARATION = /^(?:language|comment|alias|judgment|program|semantics|analysis)\s/;
const SORT = /::=|^\|\s|:\s*(?:name|integer|boolean|map \S+ to \S+)$/;

/** Blanks take the place of a comment, so that offsets stay those of the file. `comment #` keeps its mark. */
function uncommented(line: string): string {
  const from = /^\s*comment\s+#(?=\s|$)/.exec(line)?.[0].length ?? 0;
  const at = line.slice(from).search(/(?<=^|\s)#(?=\s|$)/);
  return at < 0 ? line : line.slice(0, from + at).padEnd(line.length);
}

/** A keyword that stands alone belongs with what follows it. */
function premisesOn(line: Span): Span[] {
  return splitSpan(line, /(?<!\s|^where|\swhere|^emit|\semit)(?:\s{3,}|\s{0,2}\t\s*)/g);
}

function inferenceOf(lines: readonly Span[], clean: string): Inference {
  const [dashes, second] = lines.filter(({ text }) => DASHES.test(text));
  if (second)
    throw new Problem(
      "this paragraph has two lines of dashes; put a blank line between the rules",
      second.at,
    );
  const place = lines.findIndex(({ text }) => DASHES.test(text));
  const [first, below, last] = [lines[0], lines[place + 1], lines.at(-1)];
  if (!dashes || !first || !below || !last)
    throw new Problem("there is no conclusion; write it on the line below the dashes", dashes?.at ?? 0);
  const law = /^law(?:\s|$)/.test(first.text) && first !== dashes ? within(first, 3) : undefined;
  return {
    law,
    premises: lines.slice(law ? 1 : 0, place).flatMap(premisesOn),
    name: within(dashes, DASHES.exec(dashes.text)?.[0].length ?? 0),
    conclusion: { text: clean.slice(below.at, last.at + last.text.length), at: below.at },
  };
}

/** The declarations in a rule's paragraph. Once one is certain, all that look like one are taken, or they would be missed. */
function straysIn(lines: readonly Span[], problems: Problems): Set<Span> {
  const certain = lines.filter(({ text }) => DECLARATION.test(text) && /@gives|::=|^judgment/.test(text));
  for (const { at } of certain)
    problems.add("this declaration touches a rule; put a blank line between them", at);
  return new Set(
    certain.length > 0 ? lines.filter(({ text }) => DECLARATION.test(text) || SORT.test(text)) : [],
  );
}

/** Sorts a file's lines into declarations and inferences. */
export function paragraphsOf(text: string, problems: Problems): Paragraphs {
  const visible = text.replace(INVISIBLE, " ");
  const clean = visible.replace(/[^\n\r\u0085\u2028\u2029]+/g, uncommented);
  const paragraphs: Span[][] = [[]];
  for (const line of splitSpan({ text: visible, at: 0 }, LINE_BREAK)) {
    const kept = within({ text: clean, at: 0 }, line.at, line.at + line.text.length);
    if (line.text === "") paragraphs.push([]);
    else if (kept.text !== "") paragraphs.at(-1)?.push(kept);
  }
  const declarations: Span[] = [];
  const inferences: Inference[] = [];
  for (const lines of paragraphs) {
    if (!lines.some((line) => DASHES.test(line.text))) for (const line of lines) declarations.push(line);
    else {
      const stray = straysIn(lines, problems);
      for (const line of stray) declarations.push(line);
      inferences.push(
        ...problems.each([lines.filter((line) => !stray.has(line))], (rest) => inferenceOf(rest, clean)),
      );
    }
  }
  return { declarations, inferences };
}

/** A text that is the same for two files that differ only in comments, blank lines and the width of their spaces. */
export function essenceOf(text: string): string {
  const problems = new Problems();
  const { declarations, inferences } = paragraphsOf(text, problems);
  const spans = [
    declarations,
    ...inferences.map(({ law, premises, name, conclusion }) => [law ?? name, ...premises, conclusion]),
  ];
  const kinds = inferences.map(({ law }) => law !== undefined);
  return JSON.stringify([
    problems.found.length,
    kinds,
    spans.map((each) => each.map((span) => singleSpaced(span.text))),
  ]);
}
