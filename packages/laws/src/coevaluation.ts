import type { Law, Trial } from "@coeval/core";
import { isAtom, isCps } from "@coeval/cps";
import { run as bigStep } from "@coeval/semantics-big-step";
import { coevaluate } from "@coeval/semantics-coevaluation";
import { coreduces } from "@coeval/semantics-small-step";
import { constant, freeNames, substitute, type Term } from "@coeval/syntax";
import { affirmed, claim, given, law, type Result, sameTerm, show } from "./law.js";
import { OMEGA, paper } from "./terms.js";

/** If a ⇒co v for some v, then the conclusion. The search is not told the term's outcome. */
function givenCoevaluation(a: Term, trial: Trial<Term>, conclusion: (v: Term) => Result): Result {
  const result = coevaluate(a, trial.meter());
  if (result.answer === "yes") return conclusion(result.value);
  return result.answer === "no" ? "vacuous" : "undecided";
}

export const coevaluates = (a: Term, trial: Trial<Term>, to?: Term): Result =>
  affirmed(
    coevaluate(a, trial.meter(), { to }).answer,
    to ? `that it coevaluates to ${show(to)}` : "that it coevaluates",
  );

const givenClosedCps = (b: Term, conclusion: () => Result): Result =>
  isCps(b) && freeNames(b).length === 0 ? conclusion() : "vacuous";

const BIG_OMEGA = paper("Omega");
const ONE = constant(1);

/** Section 7. */
export const coevaluationLaws: readonly Law<Term>[] = [
  law("lemma-32", "if a ⇒ v, then a ⇒co v", "open", (a, trial) =>
    given("value", bigStep(a, trial.meter()), ({ value }) => coevaluates(a, trial, value)),
  ),
  law("lemma-33", "ω ⇒co v for all terms v", "open", (v, trial) => coevaluates(OMEGA, trial, v)),
  law("lemma-34", "if a ⇒co v, then a ⇒ v or a ⇒∞", "open", (a, trial) =>
    givenCoevaluation(a, trial, (v) => {
      const outcome = trial.outcome();
      if (outcome.verdict === "unknown") return "undecided";
      return outcome.verdict === "value"
        ? sameTerm(v, outcome.value)
        : claim(outcome.verdict === "diverges", "a value or divergence", "it goes wrong");
    }),
  ),
  law("lemma-35", "if a ⇒ v and a ⇒co v′, then v′ = v", "open", (a, trial) =>
    given("value", bigStep(a, trial.meter()), ({ value }) =>
      givenCoevaluation(a, trial, (other) => sameTerm(value, other)),
    ),
  ),
  law("lemma-36", "a ⇒co v implies a →co* v", "open", (a, trial) =>
    givenCoevaluation(a, trial, (v) =>
      affirmed(coreduces(a, v, trial.meter()), `that it coreduces to ${show(v)}`),
    ),
  ),
  law("lemma-37", "CPS terms are stable under substitution of atoms", "cps", (b) => {
    let redex = b;
    while (redex._tag === "App" && redex.fn._tag === "App") redex = redex.fn;
    if (redex._tag !== "App" || redex.fn._tag !== "Fun" || !isCps(redex)) return "vacuous";
    return claim(isCps(substitute(redex.fn.body, redex.arg)), "a CPS term");
  }),
  law("lemma-38", "the value of a CPS term is an atom", "cps", (b, trial) =>
    givenClosedCps(b, () =>
      given("value", trial.outcome(), ({ value }) => claim(isAtom(value), "an atom", show(value))),
    ),
  ),
  law("lemma-39", "a closed atom evaluates to itself, and so does not diverge", "cps", (b, trial) => {
    const atom = b._tag === "App" ? b.arg : b;
    const outcome = bigStep(atom, trial.meter());
    return givenClosedCps(b, () => sameTerm(atom, outcome.verdict === "value" ? outcome.value : undefined));
  }),
  law("lemma-40", "a closed CPS term that diverges coevaluates to λx.ω", "cps", (b, trial) =>
    givenClosedCps(b, () => given("diverges", trial.outcome(), () => coevaluates(b, trial, BIG_OMEGA))),
  ),
  law(
    "theorem-41",
    "a closed CPS term coevaluates if and only if it evaluates or diverges",
    "cps",
    (b, trial) =>
      givenClosedCps(b, () => {
        const { verdict } = trial.outcome();
        if (verdict === "unknown") return "undecided";
        return verdict === "wrong"
          ? claim(coevaluate(b, trial.meter()).answer !== "yes", "no coevaluation")
          : coevaluates(b, trial);
      }),
  ),
  {
    ...law("divergence-implies-coevaluation", "if a ⇒∞, then a ⇒co v for some v", "closed", (a, trial) =>
      given("diverges", trial.outcome(), () => coevaluates(a, trial)),
    ),
    refuted: true,
    examples: [paper("omega (0 0)")],
  },
  {
    ...law("coreduction-implies-coevaluation", "a →co* 1 implies a ⇒co 1", "closed", (a, trial) => {
      const answer = coreduces(a, ONE, trial.meter());
      return answer === "yes" ? coevaluates(a, trial, ONE) : answer === "no" ? "vacuous" : "undecided";
    }),
    refuted: true,
    examples: [paper("(\\x. 0) omega")],
  },
];
