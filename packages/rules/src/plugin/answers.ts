import { type Answers, Meter, withinLimits } from "@coeval/core";
import { derive } from "../engine/derive.js";
import type { Definition } from "../model/definition.js";
import type { Sort } from "../model/grammar.js";
import { sortOf } from "../model/sorting.js";
import { fold, headOf, isInteger, Node, type Term } from "../terms/term.js";
import type { Syntax } from "../text/syntax.js";
import { startOf } from "./entry.js";
import type { Phrase } from "./phrase.js";

/** A run is searched for integers only if it has no more distinct goals than this. */
const MOST_GOALS = 5000;

/** The sorts that a result or an event is read as: its own, or those of the outputs if it is a tuple of them. */
function sortsOf({ grammar, semantics }: Definition, term: Term): Sort[] {
  const head = headOf(term);
  if (typeof head === "string") return [grammar.builtIn[head]];
  if ("kind" in head) return [head];
  return head.sort ? [head.sort] : (semantics[0]?.gives.map((output) => sortOf(output, grammar)) ?? []);
}

function largestIn(terms: readonly Term[]): bigint {
  const known = new Map<Term, bigint>();
  const largest = (sizes: readonly bigint[]): bigint =>
    // biome-ignore lint/complexity/useMathMinMax: Math.max takes no bigint.
    sizes.reduce((most, size) => (size > most ? size : most), 0n);
  const combine = (term: Term, parts: readonly bigint[]): bigint =>
    isInteger(term) ? BigInt(term < 0 ? -term : term) : largest(parts);
  return largest(terms.map((term) => fold(term, combine, known)));
}

function largestInteger(definition: Definition, { term }: Phrase): bigint | undefined {
  const [entry] = definition.semantics;
  if (!entry) return undefined;
  const meter = new Meter({ fuel: MOST_GOALS });
  return withinLimits(
    () => {
      const derivation = derive(startOf(definition, entry, term, meter).goal, definition.grammar, meter);
      const claims = derivation.steps.flatMap((step) => ("conclusion" in step ? [step.conclusion] : []));
      return largestIn(
        claims.flatMap(({ inputs, fate }) => [...inputs, ...(typeof fate === "string" ? [] : fate)]),
      );
    },
    () => undefined,
  );
}

export const answersOf = (definition: Definition, syntax: Syntax): Answers<Phrase> => ({
  read: (source, like) => ({ term: syntax.readResult(source, sortsOf(definition, like.term)) }),
  isFunction: ({ term }) => term instanceof Node && term.production.slots.some(({ binds }) => binds),
  largestInteger: (program) => largestInteger(definition, program),
});
