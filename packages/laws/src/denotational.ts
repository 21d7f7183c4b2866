import type { Law, Outcome, Trial } from "@coeval/core";
import { run as bigStep } from "@coeval/semantics-big-step";
import { compute, run as denotation, leastDepth } from "@coeval/semantics-denotational";
import { alphaEqual, type Term } from "@coeval/syntax";
import { all, claim, exactlyWhen, given, law, type Result } from "./law.js";

const DEPTHS = 14;

const isBottom = (result: Outcome<Term>): boolean =>
  result.verdict === "unknown" && result.reason === "depth";

function same(expected: Outcome<Term>, actual: Outcome<Term>): Result {
  if ([expected, actual].some((result) => result.verdict === "unknown" && !isBottom(result)))
    return "undecided";
  const equal =
    expected.verdict === "value" && actual.verdict === "value"
      ? alphaEqual(expected.value, actual.value)
      : expected.verdict === actual.verdict;
  return equal ? "held" : { expected, actual };
}

/** If Cₙ(a) is not ⊥ at a random n, then the conclusion. */
function atSomeDepth(
  a: Term,
  trial: Trial<Term>,
  conclusion: (result: Outcome<Term>, n: number) => Result,
): Result {
  const n = trial.random(DEPTHS);
  const result = compute(n, a, trial.meter());
  return isBottom(result) ? "vacuous" : conclusion(result, n);
}

/** Section 5. */
export const denotationalLaws: readonly Law<Term>[] = [
  law("lemma-12", "if n ≤ m, then Cₙ(a) ≤ Cₘ(a)", "open", (a, trial) =>
    atSomeDepth(a, trial, (result, n) => same(result, compute(n + trial.random(DEPTHS), a, trial.meter()))),
  ),
  law("lemma-13", "if D(a, r), then each Cₙ(a) is ⊥ or r", "open", (a, trial) => {
    const [r, least] = [denotation(a, trial.meter()), leastDepth(a, trial.meter())];
    if (least === undefined) return "undecided";
    return all(
      claim(isBottom(compute(least - 1, a, trial.meter())), `⊥ at depth ${least - 1}`),
      same(r, compute(least, a, trial.meter())),
    );
  }),
  law("lemma-14", "if Cₙ(a) is r and not ⊥, then D(a, r)", "open", (a, trial) =>
    atSomeDepth(a, trial, (result) => same(result, denotation(a, trial.meter()))),
  ),
  law("lemma-15", "D(a, ⊥) if and only if every Cₙ(a) is ⊥", "open", (a, trial) =>
    given("diverges", denotation(a, trial.meter()), () =>
      same({ verdict: "unknown", reason: "depth" }, compute(trial.random(4 * DEPTHS), a, trial.meter())),
    ),
  ),
  law("theorem-18", "a ⇒ v if and only if D(a, v)", "open", (a, trial) =>
    exactlyWhen("value", bigStep(a, trial.meter()), denotation(a, trial.meter())),
  ),
  law("theorem-19", "a ⇒∞ if and only if D(a, ⊥)", "open", (a, trial) =>
    exactlyWhen("diverges", bigStep(a, trial.meter()), denotation(a, trial.meter())),
  ),
];
