import type { Law, Trial } from "@coeval/core";
import { trace as bigStepTrace } from "@coeval/semantics-big-step";
import { run as smallStep, trace as smallStepTrace } from "@coeval/semantics-small-step";
import { alphaEqual, app, type Term } from "@coeval/syntax";
import {
  applyLeft,
  applyRight,
  bisimilar,
  concat,
  findForm,
  finite,
  lazy,
  periodic,
  type Trace,
  take,
} from "@coeval/trace";
import { all, claim, given, law, PREFIX, type Result, show } from "./law.js";
import { reducts } from "./reducts.js";
import { OMEGA, paper } from "./terms.js";

const big = (term: Term, trial: Trial<Term>): Trace<Term> => lazy(() => bigStepTrace(term, trial.meter()));
const small = (term: Term, trial: Trial<Term>): Trace<Term> =>
  lazy(() => smallStepTrace(term, trial.meter()));

/** An infinite trace is compared on its first terms. */
function alike(expected: Trace<Term>, actual: Trace<Term>, length = PREFIX): Result {
  const result = bisimilar(expected, actual, alphaEqual, length);
  if (result.answer !== "different") return "held";
  const item = (trace: Trace<Term>): string =>
    `${show(take(trace, result.at + 1)[result.at])} as term ${result.at + 1}`;
  return { expected: item(expected), actual: item(actual) };
}

const IDENTITY = paper("id");

/** Section 6. */
export const traceLaws: readonly Law<Term>[] = [
  law("lemma-20", "a →* b if and only if it does so with some trace", "open", (a, trial) => {
    const terms = reducts(a, PREFIX);
    return terms.length > PREFIX ? "undecided" : alike(finite(terms.slice(0, -1)), small(a, trial));
  }),
  law("lemma-21", "a →∞ if and only if it does so with some infinite trace", "open", (a, trial) =>
    given("diverges", trial.outcome(), () =>
      alike(
        lazy(() => reducts(a, PREFIX)),
        small(a, trial),
      ),
    ),
  ),
  law("lemma-25", "if a →∞ / T and a →* b / t, then T is t and then b's trace", "open", (a, trial) =>
    given("diverges", trial.outcome(), () => {
      const t = reducts(a, trial.random(PREFIX / 2));
      const b = t.pop() ?? a;
      return alike(small(a, trial), concat(finite(t), small(b, trial)));
    }),
  ),
  law("lemma-26", "ω ⇒∞ with the trace ω.ω.ω…", "once", (_, trial) =>
    claim(
      bisimilar(periodic([], [OMEGA]), findForm(big(OMEGA, trial), alphaEqual, PREFIX), alphaEqual).answer ===
        "bisimilar",
      "that trace",
    ),
  ),
  law("theorem-27", "a ⇒ v / t if and only if a →* v / t and v is a value", "open", (a, trial) =>
    given("value", smallStep(a, trial.meter()), () => alike(small(a, trial), big(a, trial), Infinity)),
  ),
  law("theorem-28", "a ⇒∞ / T implies a →∞ / T", "open", (a, trial) =>
    given("diverges", trial.outcome(), () => alike(big(a, trial), small(a, trial))),
  ),
  law("lemma-30", "the infinite trace of a b is made of those of a and b", "open", (a, trial) => {
    const terms = reducts(a, trial.random(PREFIX / 2));
    const reduct = terms.pop() ?? a;
    const finitely = all(
      alike(
        small(app(a, OMEGA), trial),
        concat(applyLeft(finite(terms), OMEGA, app), small(app(reduct, OMEGA), trial)),
      ),
      alike(
        small(app(IDENTITY, a), trial),
        concat(applyRight(IDENTITY, finite(terms), app), small(app(IDENTITY, reduct), trial)),
      ),
    );
    if (trial.outcome().verdict !== "diverges") return finitely;
    return all(
      finitely,
      alike(small(app(a, IDENTITY), trial), applyLeft(small(a, trial), IDENTITY, app)),
      alike(small(app(IDENTITY, a), trial), applyRight(IDENTITY, small(a, trial), app)),
    );
  }),
  law("theorem-31", "a →∞ / T implies a ⇒∞ / T", "open", (a, trial) =>
    given("diverges", smallStep(a, trial.meter()), () => alike(small(a, trial), big(a, trial))),
  ),
];
