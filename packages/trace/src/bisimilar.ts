import type { Trace } from "./trace.js";

export type Bisimilarity =
  | { readonly answer: "bisimilar" }
  /** At this place, from 0, the items differ or only one trace has an item. */
  | { readonly answer: "different"; readonly at: number }
  /** Undecided: they are equal on the first `length` items. */
  | { readonly answer: "equal-so-far"; readonly length: number };

/**
 * T₁ ≅ T₂. It is decided if both traces have a `form`: by Fine and Wilf's theorem, sequences with periods
 * p and q that agree on p + q items agree for ever. Otherwise at most `limit` items are compared.
 */
export function bisimilar<A>(
  left: Trace<A>,
  right: Trace<A>,
  equal: (a: A, b: A) => boolean,
  limit = 1000,
): Bisimilarity {
  const [a, b] = [left.form, right.form];
  const decisive = a && b && Math.max(a.prefix.length, b.prefix.length) + a.cycle.length + b.cycle.length + 1;
  const [lefts, rights] = [left[Symbol.iterator](), right[Symbol.iterator]()];
  for (let at = 0; at < (decisive ?? limit); at++) {
    const [x, y] = [lefts.next(), rights.next()];
    if (x.done && y.done) return { answer: "bisimilar" };
    if (x.done || y.done || !equal(x.value, y.value)) return { answer: "different", at };
  }
  return decisive === undefined ? { answer: "equal-so-far", length: limit } : { answer: "bisimilar" };
}
