import type { Checked, Meter } from "@coeval/core";
import { alphaEqual, type Term } from "@coeval/syntax";
import { Replay } from "./replay.js";

/** A proof that names the steps at which to look. It stays small however long the run is. */
export type Reduction = { readonly term: Term } & (
  | { readonly is: "value"; readonly steps: number; readonly value: Term }
  | { readonly is: "wrong"; readonly steps: number }
  /** The redex of step `first` has not become a value when it is the redex of step `again` too. */
  | { readonly is: "diverges"; readonly first: number; readonly again: number }
);

function faultOf(proof: Reduction, meter: Meter): string | undefined {
  if (proof.term.reach > 0) return "the term has an index with no binder";
  const replay = new Replay(proof.term, meter);
  if (proof.is === "diverges") {
    const { first, again } = proof;
    if (!(first >= 1 && again > first)) return "`first` must be at least 1, and `again` greater";
    const call = replay.advance(first - 1) ? replay.redex() : undefined;
    const { depth } = replay;
    replay.lowestValue = Infinity;
    const later = replay.advance(again - first) ? replay.redex() : undefined;
    if (!call || !later) return `the reduction ends before step ${again}`;
    if (replay.lowestValue <= depth) return `the call of step ${first} returns before step ${again}`;
    return alphaEqual(call, later) ? undefined : `steps ${first} and ${again} make different calls`;
  }
  if (!replay.advance(proof.steps)) return `the reduction has fewer than ${proof.steps} steps`;
  if (replay.redex()) return `the reduction goes on after ${proof.steps} steps`;
  const value = replay.value();
  if (proof.is === "wrong") return value && "the reduction ends in a value";
  return value && alphaEqual(value, proof.value) ? undefined : "the reduction does not end in that value";
}

export function check(proof: Reduction, meter: Meter): Checked<Term> {
  const cause = faultOf(proof, meter);
  if (cause !== undefined) return { valid: false, cause };
  const program = proof.term;
  return {
    valid: true,
    statement:
      proof.is === "value" ? { claim: "value", program, value: proof.value } : { claim: proof.is, program },
  };
}
