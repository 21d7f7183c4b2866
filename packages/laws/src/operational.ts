import type { Law, Trial } from "@coeval/core";
import { checkDerivation, inferenceAt } from "@coeval/inference";
import { run as bigStep, derive, type Judgment, rules } from "@coeval/semantics-big-step";
import { coreduces, run as smallStep, step } from "@coeval/semantics-small-step";
import { alphaEqual, app, fun, isValue, substitute, type Term } from "@coeval/syntax";
import { affirmed, all, claim, exactlyWhen, given, law, PREFIX, sameTerm, show } from "./law.js";
import { reducts } from "./reducts.js";
import { OMEGA } from "./terms.js";

/** Whether the checker accepts the term's derivation once its root is made to conclude something else. */
function accepts(term: Term, trial: Trial<Term>, rule: string | undefined, conclusion: Judgment): boolean {
  const derivation = derive(term, trial.meter());
  const root = inferenceAt(derivation, derivation.root);
  const steps = derivation.steps.with(derivation.root, { ...root, rule: rule ?? root.rule, conclusion });
  return checkDerivation(rules(), { ...derivation, steps }).valid;
}

/** Every b with a → b, by each rule that fits. Samples are small, so native recursion will do. */
function allReducts(term: Term): Term[] {
  if (term._tag !== "App") return [];
  const { fn, arg } = term;
  return [
    ...(fn._tag === "Fun" && isValue(arg) ? [substitute(fn.body, arg)] : []),
    ...allReducts(fn).map((reduct) => app(reduct, arg)),
    ...(isValue(fn) ? allReducts(arg).map((reduct) => app(fn, reduct)) : []),
  ];
}

/** Sections 3 and 4. */
export const operationalLaws: readonly Law<Term>[] = [
  law("lemma-2", "if a ⇒ v, then v is a value", "open", (a, trial) =>
    given("value", bigStep(a, trial.meter()), ({ value }) => claim(isValue(value), "a value", show(value))),
  ),
  law("lemma-3", "⇒ is deterministic: a's derivation gives its value and no other", "open", (a, trial) =>
    given("value", bigStep(a, trial.meter()), ({ value }) =>
      all(
        claim(
          accepts(a, trial, undefined, { is: "value", term: a, value }),
          `a derivation of its value, ${show(value)}`,
        ),
        claim(
          !accepts(a, trial, undefined, { is: "value", term: a, value: fun("x", value) }),
          "no derivation of another value",
        ),
      ),
    ),
  ),
  law("lemma-4", "ω ⇒ v is false for all v", "closed", (v, trial) =>
    claim(
      !accepts(OMEGA, trial, "eval-app", { is: "value", term: OMEGA, value: v }),
      "that ω's cycle is no derivation of ⇒",
    ),
  ),
  law("lemma-5", "ω ⇒∞", "once", (_, trial) =>
    claim(accepts(OMEGA, trial, "evalinf-app-f", { is: "diverges", term: OMEGA }), "a derivation"),
  ),
  law("lemma-6", "⇒ and ⇒∞ exclude each other", "open", (a, trial) =>
    given("value", bigStep(a, trial.meter()), () =>
      claim(!accepts(a, trial, "evalinf-app-f", { is: "diverges", term: a }), "no derivation of ⇒∞"),
    ),
  ),
  law("lemma-7", "→ is deterministic", "open", (a) => {
    const [reduct, other] = allReducts(a);
    return reduct === undefined && step(a) === undefined
      ? "vacuous"
      : all(sameTerm(undefined, other), sameTerm(reduct, step(a)));
  }),
  law("lemma-8", "a →co* b if and only if a →* b or a →∞", "open", (a, trial) => {
    const terms = reducts(a, PREFIX);
    const b = terms[trial.random(terms.length + 1)] ?? fun("x", a);
    const { verdict } = trial.outcome();
    if (verdict === "unknown" || (verdict !== "diverges" && terms.length > PREFIX)) return "undecided";
    const expected = verdict === "diverges" || terms.some((term) => alphaEqual(term, b)) ? "yes" : "no";
    const answer = coreduces(a, b, trial.meter());
    return affirmed(
      answer === "unknown" ? answer : answer === expected ? "yes" : "no",
      `${expected} to ${show(b)}`,
    );
  }),
  law("theorem-9", "a ⇒ v if and only if a →* v and v is a value", "open", (a, trial) => {
    const outcome = bigStep(a, trial.meter());
    const literally = given("value", outcome, ({ value, steps = 0 }) =>
      sameTerm(value, reducts(a, steps + 1).at(-1)),
    );
    return all(exactlyWhen("value", outcome, smallStep(a, trial.meter())), literally);
  }),
  law("theorem-11", "a ⇒∞ if and only if a →∞", "open", (a, trial) => {
    const outcome = bigStep(a, trial.meter());
    const literally = given("diverges", outcome, () =>
      claim(reducts(a, PREFIX).length > PREFIX, "a reduction that goes on"),
    );
    return all(exactlyWhen("diverges", outcome, smallStep(a, trial.meter())), literally);
  }),
];
