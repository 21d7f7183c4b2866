import { type Meter, type Outcome, RecurrenceWatch, recurse, settle } from "@coeval/core";
import { type Fun, ReadBack, type Term } from "@coeval/syntax";
import { evaluate } from "./evaluate.js";
import type { Goal, Value } from "./value.js";

/** Calls are compared by the terms that they stand for, so bindings that no code uses make no difference. */
export function run(term: Term, meter: Meter): Outcome<Term> {
  const readBack = new ReadBack<Fun>(
    (code) => code,
    () => meter.work(),
  );
  const watch = new RecurrenceWatch<Value, Term>(meter, readBack);
  return settle(meter, () => readBack.term(recurse<Goal, Value>(evaluate, { env: undefined, term }, watch)));
}
