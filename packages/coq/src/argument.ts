import type { Term } from "@coeval/syntax";

/** One way to prove the theorem, which speaks of `program` and, for a value, of `value_of_program`. */
export interface Argument {
  /** The parts of the library that it needs, in order. */
  readonly library: readonly string[];
  /** Every term that `script` will write. */
  readonly terms: readonly Term[];
  script(write: (term: Term) => string): { readonly lemmas: readonly string[]; readonly proof: string };
}
