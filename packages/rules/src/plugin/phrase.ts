import { type Location, locate, type Source } from "@coeval/core";
import { subjectOf } from "../model/subject.js";
import type { Goal } from "../terms/goal.js";
import { isPlaced, Node, type Term } from "../terms/term.js";
import type { Syntax } from "../text/syntax.js";

/** A term as plugins pass it: a program, a result, an event or a goal. */
export interface Phrase {
  readonly term: Term;
  /** The text that the program was read from. */
  readonly source?: Source;
  /** The term's offset in that text, if it is not a node that knows its own. */
  readonly offset?: number;
}

export const locatePhrase = ({
  term,
  source,
  offset = isPlaced(term) ? term.start : undefined,
}: Phrase): Location | undefined => (source && offset !== undefined ? locate(source, offset) : undefined);

const MOST_SEARCHED = 200;

const subject = ({ judgment, inputs }: Goal): Term | undefined => inputs[subjectOf(judgment)];

/** The part of a program that a goal is about, or else that of a goal around it, or else the first that it holds. */
export function placeOf(
  goal: Goal,
  within: readonly Goal[],
  program: Phrase,
  syntax: Syntax,
): Phrase | undefined {
  const { source } = program;
  const own = subject(goal);
  if (!source || own === undefined) return undefined;
  if (isPlaced(own)) return { term: own, source };
  const around = within.map(subject).filter(isPlaced);
  const parent = around.find(({ args }) => args.includes(own));
  if (parent && typeof own !== "object")
    return { term: own, source, offset: syntax.offsetIn(source.text, parent, parent.args.indexOf(own)) };
  const candidates: Term[] = [...around, own];
  for (const term of candidates) {
    if (isPlaced(term)) return { term, source };
    if (term instanceof Node && candidates.length < MOST_SEARCHED) candidates.push(...term.args);
  }
  return undefined;
}
