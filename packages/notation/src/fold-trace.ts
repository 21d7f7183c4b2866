import type { Term } from "@coeval/syntax";
import { redexOf } from "./context.js";
import type { Names } from "./names.js";
import { fixedPointOf, knotOf, recursionOf } from "./recursion.js";

/** A term of a trace that is shown. */
export interface FoldedStep {
  readonly term: Term;
  /** Its place in the whole trace, from 0. */
  readonly place: number;
  /** The β-steps from it to the next term that is shown. More than one, if they unfold a recursive function. */
  readonly steps: number;
}

/** A fixed point takes three steps to give its function, and so does a knot. */
const UNFOLDING = 3;

function stepsFrom(term: Term, names: Names): number {
  const { above, redex } = redexOf(term);
  if (redex._tag !== "App") return 1;
  if (knotOf(redex.fn)) return names.isRecursive(redex.fn) ? UNFOLDING : 1;
  const functional = fixedPointOf(redex);
  const knot = functional && recursionOf(functional)?.knot;
  if (!knot || !names.isRecursive(knot)) return 1;
  const parent = above.at(-1);
  return parent && names.letOf(parent)?.recursive ? UNFOLDING + 1 : UNFOLDING;
}

/** A trace without the terms that are halfway through the unfolding of a `let rec`. It is as lazy as `terms`. */
export function* foldTrace(terms: Iterable<Term>, names: Names): Generator<FoldedStep> {
  let [place, next] = [0, 0];
  for (const term of terms) {
    if (place === next) {
      const steps = stepsFrom(term, names);
      next += steps;
      yield { term, place, steps };
    }
    place++;
  }
}
