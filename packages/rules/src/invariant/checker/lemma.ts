import type { Worker } from "../../terms/free.js";
import type { Lemma } from "../certificate.js";
import { Polynomial } from "../polynomial.js";

/** Whether a lemma's steps lead from its facts to a negative constant. This is all the checker's arithmetic. */
export function isContradiction({ facts, steps }: Lemma, worker: Worker): boolean {
  const known = [...facts];
  for (const step of steps) {
    let sum = Polynomial.of(0);
    for (const { times, facts: places, square } of step) {
      if (times <= 0n) return false;
      let product = (square ? square.times(square) : Polynomial.of(1)).scaled(times);
      for (const place of places) {
        const fact = known[place];
        if (!fact) return false;
        product = product.times(fact);
        worker.work(product.terms.size);
      }
      sum = sum.plus(product);
      worker.work(sum.terms.size);
    }
    known.push(sum.rounded);
  }
  const last = known.at(-1);
  return last?.isConstant === true && last.constant < 0n;
}
