import type {
  Analysis,
  Law,
  LawResult,
  Outcome,
  ProofSystem,
  Prover,
  Semantics,
  Transformation,
} from "@coeval/core";
import { bisimilar, lazy } from "@coeval/trace";
import { type Bench, contradiction, departure, meterOf, runGuarded } from "@coeval/workbench";
import { oracle } from "./oracle.js";

/** Steps for a run whose end is not known. */
const SOME_FUEL = 400;
const TRACE_LENGTH = 20;

const stepsOf = <P>(outcome: Outcome<P>): number | undefined =>
  outcome.verdict === "value" || outcome.verdict === "wrong" ? outcome.steps : undefined;

/** Gives a run `factor` times the steps that the reference needed. */
const runLike = <P>(
  bench: Bench<P>,
  semantics: Semantics<P>,
  term: P,
  expected: Outcome<P>,
  factor: number,
): Outcome<P> =>
  runGuarded(
    bench.language,
    semantics,
    term,
    meterOf(bench, { fuel: SOME_FUEL + factor * (stepsOf(expected) ?? 0) }),
  );

function semanticsLaws<P>(bench: Bench<P>, semantics: Semantics<P>, reference: Semantics<P>): Law<P>[] {
  const { name } = semantics;
  const agreement: Law<P> = {
    name: `${name}/agrees`,
    statement: `it gives the verdict, value and steps of ${reference.name}`,
    population: "open",
    test(term, trial): LawResult<P> {
      const expected = trial.outcome();
      const actual = runLike(bench, semantics, term, expected, 2);
      if (contradiction(bench.language, expected, actual)) return { expected, actual };
      return expected.verdict === "unknown" || actual.verdict === "unknown" ? "undecided" : "held";
    },
  };
  const fuel: Law<P> = {
    name: `${name}/keeps-to-fuel`,
    statement: "with too little fuel it says unknown, and nothing false",
    population: "closed",
    test(term, trial): LawResult<P> {
      const expected = trial.outcome();
      const steps = Math.min(stepsOf(expected) ?? 0, SOME_FUEL);
      if (steps === 0) return "vacuous";
      const allowed = trial.random(steps);
      const actual = runGuarded(bench.language, semantics, term, meterOf(bench, { fuel: allowed }));
      const overspent = "steps" in actual && (actual.steps ?? 0) > allowed;
      return overspent || contradiction(bench.language, expected, actual)
        ? { expected: `unknown after ${allowed} steps`, actual }
        : "held";
    },
  };
  const trace: Law<P> = {
    name: `${name}/traces`,
    statement: `its trace is that of ${reference.name}`,
    population: "open",
    test(term, trial): LawResult<P> {
      const [expected, actual] = [reference, semantics].map((each) =>
        lazy(() => each.trace?.(term, trial.meter()) ?? []),
      );
      const result =
        expected && actual && bisimilar(expected, actual, (a, b) => bench.language.equal(a, b), TRACE_LENGTH);
      return result?.answer === "different"
        ? { expected: "the same trace", actual: `another term at place ${result.at + 1}` }
        : "held";
    },
  };
  if (semantics === reference) return [fuel];
  return semantics.trace && reference.trace ? [agreement, fuel, trace] : [agreement, fuel];
}

const preservation = <P>(
  bench: Bench<P>,
  transformation: Transformation<P>,
  reference: Semantics<P>,
): Law<P> => ({
  name: `${transformation.name}/preserves`,
  statement: `it keeps the verdict and ${transformation.preserves === "value" ? "the value" : "any constant result"}`,
  population: "open",
  test(term, trial): LawResult<P> {
    const expected = trial.outcome();
    if ((stepsOf(expected) ?? 0) > 10 * SOME_FUEL) return "undecided";
    const transformed = transformation.transform(term, trial.meter());
    if (!bench.language.isTerm(transformed))
      return { expected: "a term", actual: "something else, or an index with no binder" };
    const first = runLike(bench, reference, transformed, expected, 20);
    // A term that ends may have been turned into a loop in which no call repeats.
    const actual =
      first.verdict === "unknown" && stepsOf(expected) !== undefined ? oracle(bench)(transformed) : first;
    if (departure(bench.language, expected, actual, transformation.preserves)) return { expected, actual };
    return expected.verdict === "unknown" || actual.verdict === "unknown" ? "undecided" : "held";
  },
});

const soundness = <P>(bench: Bench<P>, prover: Prover<P>): Law<P> => ({
  name: `${prover.name}/is-sound`,
  statement: "it claims divergence for no term that ends",
  population: "open",
  test(term, trial): LawResult<P> {
    const expected = trial.outcome();
    if (expected.verdict !== "value" && expected.verdict !== "wrong")
      return expected.verdict === "unknown" ? "undecided" : "vacuous";
    // With little fuel, a prover cannot simply run the term to its end.
    const evidence = prover.prove(
      term,
      meterOf(bench, { fuel: trial.random(2) * trial.random(SOME_FUEL) }),
      2000,
    );
    return evidence ? { expected, actual: { verdict: "diverges", evidence } } : "held";
  },
});

const safety = <P>(analysis: Analysis<P>): Law<P> => ({
  name: `${analysis.name}/is-sound`,
  statement: "it says yes to no term that goes wrong",
  population: "open",
  test(term, trial): LawResult<P> {
    const outcome = trial.outcome();
    const { answer, summary } = analysis.analyse(term, trial.meter(), { verdict: "unknown", reason: "fuel" });
    if (answer !== "yes") return answer === "no" ? "vacuous" : "undecided";
    return outcome.verdict === "wrong" ? { expected: outcome, actual: `yes: ${summary}` } : "held";
  },
});

const proofs = <P>(bench: Bench<P>, system: ProofSystem<P>): Law<P> => ({
  name: `${system.name}/proofs-check`,
  statement: "its checker accepts what its search finds, and the statement is true",
  population: "open",
  test(term, trial): LawResult<P> {
    const expected = trial.outcome();
    if ((stepsOf(expected) ?? 0) > SOME_FUEL) return "undecided";
    const search = system.find(term, trial.meter(), () => expected);
    if (!search.found) return search.answer === "no" ? "vacuous" : "undecided";
    const checked = system.check(search.data, meterOf(bench));
    if (!checked.valid) return { expected: "a valid proof", actual: checked.cause };
    const { statement } = checked;
    if (statement.claim === "other" || expected.verdict === "unknown") return "held";
    const right =
      statement.claim === "value" && expected.verdict === "value"
        ? bench.language.equal(statement.value, expected.value)
        : statement.claim === expected.verdict;
    return right ? "held" : { expected, actual: `a proof of another outcome (${statement.claim})` };
  },
});

/** The laws that every part gets from its contract. The first registered semantics is the reference. */
export function contractLaws<P>(bench: Bench<P>): Law<P>[] {
  const { registry } = bench;
  const [reference] = registry.all("semantics");
  if (reference === undefined) return [];
  return [
    ...registry.all("semantics").flatMap((semantics) => semanticsLaws(bench, semantics, reference)),
    ...registry
      .all("transformations")
      .map((transformation) => preservation(bench, transformation, reference)),
    ...registry.all("provers").map((prover) => soundness(bench, prover)),
    ...registry
      .all("analyses")
      .filter(({ guarantees }) => guarantees === "safety")
      .map(safety),
    ...registry.all("proofSystems").map((system) => proofs(bench, system)),
  ];
}
