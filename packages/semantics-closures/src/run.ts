import { type Meter, type Outcome, RecurrenceWatch, recurse, settle } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { evaluate } from "./evaluate.js";
import { type Goal, reader, type Value } from "./value.js";

/** Calls are compared by the terms that they stand for, so bindings that no code uses make no difference. */
export function run(term: Term, meter: Meter): Outcome<Term> {
  const readBack = reader(meter);
  const watch = new RecurrenceWatch<Value, Term>(meter, readBack);
  return settle(meter, () => readBack.term(recurse<Goal, Value>(evaluate, { env: undefined, term }, watch)));
}
