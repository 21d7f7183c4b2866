import {
  isConflictingRules,
  type Law,
  type Meter,
  type Outcome,
  type Suite,
  type Verdict,
} from "@coeval/core";
import { type Bench, meterOf, runGuarded } from "@coeval/workbench";
import { contractLaws } from "./contract-laws.js";
import { goalAgreement } from "./goal-agreement.js";
import { oracle } from "./oracle.js";
import { DEFAULT_SEED, type Sampling, samplesOf, USUAL_SECONDS } from "./report.js";

export const USUAL_CASES = 500;
const TRIAL_FUEL = 300;
const SHRINK_MS = 1500;
/** For a language with a suite. More `seconds` allow more cases. */
const SUITE = { cases: 10_000, fuel: 3000 };

/** What one run of `check` tests, and where its cases come from. */
export interface Plan<P> {
  readonly suite?: Suite<P>;
  /** How many cases are tried, if the time allows. */
  readonly cases: number;
  readonly shrinkMs: number;
  laws(): readonly Law<P>[];
  /** Call it once for each population and index, in order. */
  draw(population: Exclude<Law<P>["population"], "once">, index: number): P | undefined;
  /** For one run of a trial. */
  meter(): Meter;
  expected(term: P): Outcome<P>;
  verdictOf(term: P): Verdict;
}

function plainPlan<P>(bench: Bench<P>, seed: number): Plan<P> {
  let expected: Plan<P>["expected"] | undefined;
  const outcomeOf = (term: P): Outcome<P> => {
    expected ??= oracle(bench);
    return expected(term);
  };
  return {
    cases: USUAL_CASES,
    shrinkMs: SHRINK_MS,
    laws: () => [...contractLaws(bench), ...bench.registry.all("laws")],
    draw: (population, index) => samplesOf(bench.language).sample(population, seed, index),
    meter: () => meterOf(bench, { fuel: TRIAL_FUEL }),
    expected: outcomeOf,
    verdictOf: (term) => outcomeOf(term).verdict,
  };
}

export function planOf<P>(bench: Bench<P>, { seed = DEFAULT_SEED, seconds, terms }: Sampling<P>): Plan<P> {
  const { language, registry, budget } = bench;
  const plain = plainPlan(bench, seed);
  const suite = language.suite?.(seed);
  if (!suite) return plain;
  // A given program may be a long one, so it gets the user's limits.
  const meterWith = (fuel: number): Meter =>
    terms ? meterOf(bench) : suite.meter(Math.min(fuel, budget.fuel));
  const [reference, ...others] = registry.all("semantics");
  let last: { readonly term: P; readonly outcome: Outcome<P> } | undefined;
  const expected = (term: P): Outcome<P> => {
    if (!reference) return { verdict: "unknown", reason: "fuel" };
    if (last?.term !== term)
      last = { term, outcome: runGuarded(language, reference, term, meterWith(SUITE.fuel)) };
    return last.outcome;
  };
  const agreements = reference ? others.map((each) => goalAgreement(bench, reference, each, meterWith)) : [];
  const isCovered = ({ name }: Law<P>): boolean =>
    agreements.some((law) => law.name === name) || suite.parts.some((part) => name.startsWith(`${part}/`));
  // These are about the provers and not about the rules, and many languages have no sample that one applies to.
  const provers = registry.all("provers").flatMap(({ name }) => [`${name}/is-sound`, `${name}/proofs-check`]);
  return {
    suite,
    cases: Math.ceil(SUITE.cases * Math.max(1, (seconds ?? 0) / USUAL_SECONDS)),
    // Its search is bounded, so the clock can stay out of it.
    shrinkMs: terms ? SHRINK_MS : Infinity,
    laws: () => [
      suite.determinism,
      ...agreements,
      ...suite.laws,
      ...plain.laws().filter((law) => !isCovered(law) && !provers.includes(law.name)),
    ],
    draw: (population, index) =>
      population === "open" ? suite.nextProgram() : plain.draw(population, index),
    meter: () => meterWith(SUITE.fuel),
    expected,
    verdictOf(term) {
      try {
        return expected(term).verdict;
      } catch (thrown) {
        if (isConflictingRules(thrown)) return "unknown";
        throw thrown;
      }
    },
  };
}
