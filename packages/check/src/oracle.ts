import { defaultBudget, Meter, type Outcome, RegistryError, type Verdict } from "@coeval/core";
import type { Bench } from "@coeval/workbench";
import { runGuarded, runWithProvers } from "@coeval/workbench";

const SHORT_RUN = 1200;
const LONG_RUN = 300_000;
const EFFORT = 5000;

/** A sample's expected outcome, by the first registered semantics and the provers. */
export function oracle<P>(bench: Bench<P>): (term: P) => Outcome<P> {
  const [reference] = bench.registry.all("semantics");
  if (reference === undefined) throw new RegistryError("there is no semantics to take as the reference");
  // The user's limits are for what is under test.
  const short = { ...bench, budget: { ...defaultBudget, fuel: SHORT_RUN } };
  const known = new WeakMap<object, Outcome<P>>();
  return (term) => {
    const key: object = Object(term);
    const first = known.get(key) ?? runWithProvers(short, reference, term, EFFORT).outcome;
    const outcome =
      first.verdict === "unknown" && !known.has(key)
        ? runGuarded(bench.language, reference, term, new Meter({ fuel: LONG_RUN }, bench.host))
        : first;
    known.set(key, outcome);
    return outcome;
  };
}

/** How many of the terms tried had each verdict. */
export type Mix = Record<Verdict, number>;

export const emptyMix = (): Mix => ({ value: 0, wrong: 0, diverges: 0, unknown: 0 });
