import type { Lemma } from "../invariant/certificate.js";
import { Polynomial } from "../invariant/polynomial.js";
import { item } from "../terms/term.js";
import { atom } from "./code.js";
import type { OpenTerms } from "./open-terms.js";

/** A tactic for `False`, where the lemma's facts are known. `lia` does the rest once it is given each product. */
export function contradiction({ facts, steps }: Lemma, terms: OpenTerms): string {
  if (steps.flat().every(({ facts: factors, square }) => factors.length <= 1 && !square)) return "lia";
  const known = [...facts];
  const tactics: string[] = [];
  const proofOf = (fact: Polynomial): string => `(ltac:(lia) : ${terms.fact(fact)})`;
  for (const step of steps) {
    let sum = Polynomial.of(0);
    for (const { times, facts: places, square } of step) {
      const factors = places.map((place) => item(known, place));
      const proofs = [
        ...(square ? [`(Z.square_nonneg ${atom(terms.polynomial(square))})`] : []),
        ...factors.map(proofOf),
      ];
      if (square || factors.length > 1)
        tactics.push(
          `pose proof ${proofs.reduce((all, each) => `(Z.mul_nonneg_nonneg _ _ ${all} ${each})`)}`,
        );
      const first = (square ? square.times(square) : Polynomial.of(1)).scaled(times);
      sum = sum.plus(factors.reduce((all, each) => all.times(each), first));
    }
    known.push(sum.rounded);
    if (step !== steps.at(-1)) tactics.push(`assert (${terms.fact(sum.rounded)}) by lia`);
  }
  return [...tactics, "lia"].join("; ");
}
