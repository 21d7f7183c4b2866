import type { Fun, Term } from "@coeval/syntax";
import type { Family, Production } from "../certificate.js";

/** A value that is known in part. The `parts` of a closure are for its outer indices, in increasing order. */
export type Shape =
  | { readonly _tag: "Parameter"; readonly number: number }
  | { readonly _tag: "Member"; readonly family: Family }
  | { readonly _tag: "Closure"; readonly code: Fun; readonly parts: readonly Shape[] };

/**
 * Give each parameter any value of its family in `parameters`. Then a call of `fn` on `arg` does not go
 * wrong, and any result has one of the shapes in `results`.
 */
export interface ParametricRow {
  readonly parameters: readonly Family[];
  readonly fn: Shape;
  readonly arg: Shape;
  readonly results: readonly Shape[];
}

/** A proof that the body of the term's `after`-th call diverges, or the term itself if `after` is 0. */
export interface ParametricCertificate {
  readonly term: Term;
  readonly after: number;
  /** A value may be in several families. */
  readonly grammar: readonly Production[];
  /** A call takes its results from the first row that fits it. */
  readonly table: readonly ParametricRow[];
  /** The same rows, in the order in which the run comes to them. Only for the explanation, and not saved. */
  readonly reached?: readonly ParametricRow[];
  /** Calls that each lead to the next, and the last to the first. Only for the explanation too. */
  readonly cycle?: readonly ParametricRow[];
}
