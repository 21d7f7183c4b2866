import { type Meter, type Outcome, RecurrenceWatch, recurse, settle } from "@coeval/core";
import { app, sameCall, type Term, type Value } from "@coeval/syntax";
import { evaluate } from "./evaluate.js";

/** A call that is a premise of itself closes a cycle of ⇒∞ rules, so the term diverges. */
export function run(term: Term, meter: Meter): Outcome<Term> {
  const watch = new RecurrenceWatch<Value, Term>(meter, { same: sameCall, program: app });
  return settle<Term>(meter, () => recurse<Term, Value>(evaluate, term, watch));
}
