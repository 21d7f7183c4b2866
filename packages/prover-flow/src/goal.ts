import { Call, type Meter, type Recursion, recurse } from "@coeval/core";
import {
  type Closure,
  type Const,
  closure,
  type Environment,
  extend,
  type Fun,
  lookup,
  type Term,
} from "@coeval/syntax";

export type Value = Const | Closure<Fun>;

interface Goal {
  readonly env: Environment<Value>;
  readonly term: Term;
}

/** A certificate fails its check. The message says why. */
export class Rejected extends Error {}

/** Runs the term, and gives the body of its `step`-th call. If that diverges, so does the term. */
export function goalAt(root: Term, step: number, meter: Meter): Goal {
  const start: Goal = { env: undefined, term: root };
  const ended = new Rejected(`the run ends before step ${step}`);
  const arrived = Symbol();
  let reached = start;
  let calls = 0;
  function* application(env: Goal["env"], fnTerm: Term, argTerm: Term): Recursion<Goal, Value> {
    const fn = yield { env, term: fnTerm };
    const arg = yield { env, term: argTerm };
    if (fn._tag === "Const") throw ended;
    meter.step();
    reached = { env: extend(arg, fn.env), term: fn.code.body };
    if (++calls === step) throw arrived;
    return new Call<Goal, Value>(fn, arg, reached);
  }
  const evaluate = ({ env, term }: Goal): Value | Recursion<Goal, Value> => {
    if (term._tag === "App") return application(env, term.fn, term.arg);
    const value =
      term._tag === "Var" ? lookup(env, term.index) : term._tag === "Fun" ? closure(term, env) : term;
    if (value === undefined) throw ended;
    return value;
  };
  try {
    if (step === 0) return start;
    recurse<Goal, Value>(evaluate, start);
  } catch (thrown) {
    if (thrown === arrived) return reached;
    throw thrown;
  }
  throw ended;
}
