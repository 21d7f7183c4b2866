import { defaultBudget, Meter, type Outcome, RegistryError, type Verdict } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { runWithProvers } from "../decide.js";
import { runGuarded } from "../guard.js";
import type { Bench } from "../workbench.js";

const SHORT_RUN = 1200;
const LONG_RUN = 300_000;
const EFFORT = 5000;

/** A sample's expected outcome, by the first registered semantics and the provers. */
export function oracle(bench: Bench): (term: Term) => Outcome<Term> {
  const [reference] = bench.registry.all("semantics");
  if (reference === undefined) throw new RegistryError("there is no semantics to take as the reference");
  // The user's limits are for what is under test.
  const short = { ...bench, budget: { ...defaultBudget, fuel: SHORT_RUN } };
  const known = new WeakMap<Term, Outcome<Term>>();
  return (term) => {
    const first = known.get(term) ?? runWithProvers(short, reference, term, EFFORT).outcome;
    const outcome =
      first.verdict === "unknown" && !known.has(term)
        ? runGuarded(reference, term, new Meter({ fuel: LONG_RUN }, bench.host))
        : first;
    known.set(term, outcome);
    return outcome;
  };
}

/** How many of the terms tried had each verdict. */
export type Mix = Record<Verdict, number>;

export const emptyMix = (): Mix => ({ value: 0, wrong: 0, diverges: 0, unknown: 0 });
