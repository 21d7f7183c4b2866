import type { Meter, Notation, Outcome, Search } from "@coeval/core";
import { type Derivation, derivationSystem } from "@coeval/inference";
import { print, type Term } from "@coeval/syntax";
import { coevaluate } from "./coevaluate.js";
import { bySubstitution, type Language } from "./language.js";
import { type Judgment, rules } from "./rules.js";
import type { WitnessStep } from "./witness.js";

/** The `find` of a proof system for coevaluation in some language. */
export function searchForWitness<Data>(
  term: Term,
  meter: Meter,
  known: Outcome<Term>,
  language: Language,
  dataOf: (witness: readonly WitnessStep[]) => Data,
): Search<Data> {
  const result = coevaluate(term, meter, { known, language, derive: true });
  if (result.answer === "yes") return { found: true, data: dataOf(result.witness ?? []) };
  return {
    found: false,
    answer: result.answer,
    why: result.explain((part) => print(part, { maxLength: 200 })),
  };
}

export const derivationOf = (witness: readonly WitnessStep[]): Derivation<Judgment> => ({
  root: 0,
  steps: witness.map(({ goal, value, premises }) => ({
    rule: `coeval-${goal._tag.toLowerCase()}`,
    conclusion: { term: goal, value },
    premises,
  })),
});

const show =
  (notation: Notation<Term>) =>
  ({ term, value }: Judgment): string =>
    `${notation(term)} ⇒co ${notation(value)}`;

export const proofs = derivationSystem<Term, Judgment>({
  name: "coevaluation",
  subject: "property",
  find: (term, meter, outcome) => searchForWitness(term, meter, outcome(), bySubstitution, derivationOf),
  rules,
  statement: ({ term, value }) => ({
    claim: "other",
    describe: (notation) => `${notation(term)} coevaluates to ${notation(value)}`,
  }),
  show,
  encoder: (refer) => ({ judgment: ({ term, value }) => ({ term: refer(term), value: refer(value) }) }),
  decoder: async () => (await import("./saved.js")).decoder,
});
