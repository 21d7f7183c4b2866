import type { Outcome, ProofSystem } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { check, type Reduction } from "./rules.js";

function reductionOf(term: Term, outcome: Outcome<Term>): Reduction | undefined {
  if (outcome.verdict === "diverges") {
    const { evidence } = outcome;
    return evidence.kind === "recurrence"
      ? { term, is: "diverges", first: evidence.first, again: evidence.again }
      : undefined;
  }
  if (outcome.verdict === "unknown" || outcome.steps === undefined) return undefined;
  const { steps } = outcome;
  return outcome.verdict === "value"
    ? { term, is: "value", steps, value: outcome.value }
    : { term, is: "wrong", steps };
}

const claimOf = (proof: Reduction): string =>
  proof.is === "diverges"
    ? `The redex of step ${proof.first} is reduced again at step ${proof.again}, before it has become a value, so those steps repeat for ever.`
    : `After ${proof.steps} steps of →, the term is ${proof.is === "value" ? "that value" : "stuck"}.`;

export const proofs: ProofSystem<Term, Reduction> = {
  name: "small-step",
  subject: "verdict",
  find(term, _meter, outcome) {
    const data = reductionOf(term, outcome());
    return data
      ? { found: true, data }
      : { found: false, answer: "unknown", why: "the run neither ended nor repeated a call" };
  },
  check,
  draw: (proof) => ({
    explanation: [claimOf(proof), "The proof is the reduction itself, which the checker has replayed."],
  }),
  save: (proof, refer) =>
    proof.is === "value"
      ? { ...proof, term: refer(proof.term), value: refer(proof.value) }
      : { ...proof, term: refer(proof.term) },
  load: async (json, resolve) => (await import("./saved.js")).load(json, resolve),
};
