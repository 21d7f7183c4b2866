import { type CallObserver, type Meter, type Outcome, RecurrenceWatch, recurse, settle } from "@coeval/core";
import { app, sameCall, type Term, type Value } from "@coeval/syntax";
import { evaluate, type Goal } from "./evaluate.js";

/**
 * By monotonicity, a result other than ⊥ at any depth is the denotation, so one deep computation does for
 * almost all. This one needs a billion steps to reach ⊥, and the number is small enough to stay unboxed.
 */
const ALMOST_ALL = 2 ** 30 - 1;

const counting = (meter: Meter): CallObserver<Value> => ({ call: () => meter.step(), leave: () => {} });

/** Cₙ(a). Its ⊥ is `unknown` with the reason `depth`, and its err is `wrong`. */
export function compute(depth: number, term: Term, meter: Meter): Outcome<Term> {
  if (!Number.isInteger(depth) || depth < 0)
    throw new RangeError(`a depth is a natural number, not ${depth}`);
  return settle<Term>(meter, () => recurse<Goal, Value>(evaluate, { n: depth, term }, counting(meter)));
}

/** D(a, r). If Cₙ of a call needs Cₘ of the same call, with m < n, then it is ⊥ at every depth. */
export function run(term: Term, meter: Meter): Outcome<Term> {
  const watch = new RecurrenceWatch<Value, Term>(meter, { same: sameCall, program: app });
  return settle<Term>(meter, () => recurse<Goal, Value>(evaluate, { n: ALMOST_ALL, term }, watch));
}

/** The least n for which Cₙ(a) is not ⊥, if the budget allows to find one. */
export function leastDepth(term: Term, meter: Meter): number | undefined {
  let lowest = ALMOST_ALL;
  const noting = (goal: Goal): ReturnType<typeof evaluate> => {
    lowest = Math.min(lowest, goal.n);
    return evaluate(goal);
  };
  const { verdict } = settle(meter, () =>
    recurse<Goal, Value>(noting, { n: ALMOST_ALL, term }, counting(meter)),
  );
  return verdict === "unknown" ? undefined : ALMOST_ALL - lowest + 1;
}
