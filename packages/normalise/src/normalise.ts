import { type Answer, type Limit, LimitReached, type Meter, type Recursion, recurse } from "@coeval/core";
import { alphaEqual, app, bound, extend, fun, type Term } from "@coeval/syntax";
import { type Head, HeadReducer, Repeats, type Thunk, thunk } from "./head.js";

export type Normalised =
  /** `steps` is the length of the normal-order reduction, unless that is too large to count exactly. */
  | { readonly verdict: "value"; readonly value: Term; readonly steps?: number }
  /** `repeats` if the reduction was seen to go round in a circle, so that it would use up any fuel. */
  | { readonly verdict: "unknown"; readonly reason: Limit; readonly repeats?: true };

/** Something to normalise under `level` binders. */
type Goal = readonly [subject: Thunk | Head, level: number];

/**
 * The β-normal form that normal order reaches: the leftmost outermost redex first, under binders too.
 * Free variables and constants stay as they are. The copies of an argument are reduced together, for the
 * fuel of one. A form that nests more than `mostBinders` abstractions is given up, for the reason `depth`.
 */
export function normalise(term: Term, meter: Meter, mostBinders = Infinity): Normalised {
  const reducer = new HeadReducer(meter);

  function* argument(subject: Thunk, level: number): Recursion<Goal, Term> {
    const before = reducer.steps;
    const normal = yield [reducer.force(subject), level];
    subject.normal = { term: normal, level, cost: reducer.steps - before };
    return normal;
  }

  function* inside(head: Extract<Head, { _tag: "Closure" | "Stuck" }>, level: number): Recursion<Goal, Term> {
    if (head._tag === "Stuck") return app(yield [head.fn, level], yield [head.arg, level]);
    const parameter = thunk(bound(1), undefined, { _tag: "Level", level });
    const body = reducer.force(thunk(head.code.body, extend(parameter, head.env)));
    return fun(head.code.param, yield [body, level + 1]);
  }

  function goal([subject, level]: Goal): Term | Recursion<Goal, Term> {
    meter.work();
    if (level > mostBinders) throw new LimitReached("depth");
    switch (subject._tag) {
      case "Var":
      case "Const":
        return subject;
      case "Level":
        return bound(level - subject.level);
      case "Closure":
      case "Stuck":
        return inside(subject, level);
      case "Thunk": {
        const { normal } = subject;
        if (!normal || (normal.level !== level && normal.term.reach > 0)) return argument(subject, level);
        reducer.steps += normal.cost;
        return normal.term;
      }
    }
  }

  try {
    const value = recurse<Goal, Term>(goal, [thunk(term, undefined), 0]);
    return { verdict: "value", value, ...(Number.isSafeInteger(reducer.steps) && { steps: reducer.steps }) };
  } catch (thrown) {
    if (!(thrown instanceof LimitReached)) throw thrown;
    return { verdict: "unknown", reason: thrown.limit, ...(thrown instanceof Repeats && { repeats: true }) };
  }
}

/** Whether two results are the same normal form, up to renaming. */
export function sameNormalForm(a: Normalised, b: Normalised): Answer {
  if (a.verdict === "unknown" || b.verdict === "unknown") return "unknown";
  return alphaEqual(a.value, b.value) ? "yes" : "no";
}
