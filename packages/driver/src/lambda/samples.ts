import type { Samples } from "@coeval/core";
import { sample, shrinking } from "@coeval/generate";
import { constant, freeNames, type Term } from "@coeval/syntax";

/** Apart from the language, so that only `check` loads the generators. */
export const lambdaSamples: Samples<Term> = {
  sample,
  shrinking,
  hash: (term) => term.hash,
  trivial: constant(0),
  admits: (population, term) => population === "open" || freeNames(term).length === 0,
};
