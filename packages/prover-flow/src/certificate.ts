import type { Fun, Term } from "@coeval/syntax";

/** A state of the grammar, which stands for a family of values. */
export type Family = number;

/** The family of all values. Constants are in it and in no other, and no proof may call it. */
export const ANY: Family = 0;

/** The family holds each closure of `code` whose outer indices, in increasing order, have values in `env`. */
export interface Production {
  readonly family: Family;
  readonly code: Fun;
  readonly env: readonly Family[];
}

/** A call of any value in `fn` on any in `arg` does not go wrong, and any result is in one of `results`. */
export interface Row {
  readonly fn: Family;
  readonly arg: Family;
  readonly results: readonly Family[];
}

/** A proof that the body of the term's `after`-th call diverges, or the term itself if `after` is 0. */
export interface Certificate {
  readonly term: Term;
  readonly after: number;
  readonly grammar: readonly Production[];
  readonly table: readonly Row[];
  /** Calls that each lead to the next, and the last to the first. Only for the explanation, and not saved. */
  readonly cycle?: readonly Row[];
}
