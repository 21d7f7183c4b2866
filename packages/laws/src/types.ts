import type { Law, Trial } from "@coeval/core";
import {
  coreduces,
  reducesForever,
  reducesSafely,
  run as smallStep,
  step,
} from "@coeval/semantics-small-step";
import { constant, fold, isValue, size, type Term } from "@coeval/syntax";
import { isInstance, principalType, printType, readType, type Type } from "@coeval/types";
import { coevaluates } from "./coevaluation.js";
import { affirmed, all, claim, given, law, PREFIX, type Result, show, type Test } from "./law.js";
import { reducts } from "./reducts.js";
import { paper } from "./terms.js";

const LARGEST_VALUE = 2000;
const UNIVERSAL = readType("mu a. a -> a");

/** If ∅ ⊢ a : τ, then the conclusion. */
const typed =
  (conclusion: (a: Term, trial: Trial<Term>, type: Type) => Result): Test =>
  (a, trial) => {
    const typing = principalType(a, trial.meter());
    return typing.typable ? conclusion(a, trial, typing.type) : "vacuous";
  };

function hasType(term: Term, type: Type): Result {
  if (size(term) > LARGEST_VALUE) return "undecided";
  const typing = principalType(term);
  return claim(
    typing.typable && isInstance(type, typing.type),
    `${show(term)} : ${printType(type)}`,
    typing.typable ? printType(typing.type) : "no type",
  );
}

const progresses = (term: Term): Result =>
  claim(isValue(term) || step(term) !== undefined, "a value or a reduct", `${show(term)} is stuck`);

const isPure = (term: Term): boolean =>
  fold(term, {
    Var: ({ index }) => index > 0,
    Const: () => false,
    Fun: (_, body) => body,
    App: (_, fn, arg) => fn && arg,
  });

/** Section 8. Soundness is tried on any terms, since a bad type checker shows on those that it should refuse. */
export const typeLaws: readonly Law<Term>[] = [
  law(
    "lemma-42",
    "reduction preserves types",
    "typed",
    typed((a, _, type) => {
      const b = step(a);
      return b ? hasType(b, type) : "vacuous";
    }),
  ),
  law("lemma-43", "a typed term is a value or reduces", "open", typed(progresses)),
  law(
    "theorem-44",
    "every reduct of a typed term is a value or reduces",
    "open",
    typed((a) => all(...reducts(a, PREFIX).map(progresses))),
  ),
  law(
    "theorem-45",
    "a typed term reduces for ever, or to a value",
    "open",
    typed((a, trial) =>
      smallStep(a, trial.meter()).verdict === "value"
        ? "held"
        : affirmed(reducesForever(a, trial.meter()), "an infinite reduction"),
    ),
  ),
  law(
    "theorem-46",
    "a typed term coreduces to a value",
    "open",
    typed((a, trial) => {
      const outcome = trial.outcome();
      return affirmed(
        coreduces(a, outcome.verdict === "value" ? outcome.value : constant(0), trial.meter()),
        "a coreduction to a value",
      );
    }),
  ),
  law(
    "theorem-47",
    "a typed term reduces safely",
    "open",
    typed((a, trial) => affirmed(reducesSafely(a, trial.meter()), "a safe reduction")),
  ),
  law(
    "lemma-48",
    "evaluation preserves types",
    "typed",
    typed((_, trial, type) => given("value", trial.outcome(), ({ value }) => hasType(value, type))),
  ),
  law(
    "theorem-49",
    "a typed term diverges or evaluates",
    "open",
    typed((_, trial) => {
      const outcome = trial.outcome();
      if (outcome.verdict === "unknown") return "undecided";
      return outcome.verdict === "wrong" ? { expected: "a value or divergence", actual: outcome } : "held";
    }),
  ),
  law(
    "lemma-50",
    "a typed term that does not evaluate diverges",
    "typed",
    typed((_, trial) => {
      const outcome = trial.outcome();
      return outcome.verdict === "wrong"
        ? { expected: "divergence", actual: outcome }
        : given("diverges", outcome, () => "held");
    }),
  ),
  law("pure-terms-are-typed", "a closed term without constants has the type mu a. a -> a", "closed", (a) =>
    isPure(a) ? hasType(a, UNIVERSAL) : "vacuous",
  ),
  {
    ...law(
      "conjecture-1",
      "a typed term coevaluates",
      "typed",
      typed((a, trial) => coevaluates(a, trial)),
    ),
    refuted: true,
    examples: [paper("filinski")],
  },
];
