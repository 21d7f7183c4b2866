import type { Meter } from "@coeval/core";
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

/** The body of the `after`-th call, or the whole term for 0. */
export interface Start {
  readonly after: number;
  readonly env: Environment<Value>;
  readonly term: Term;
}

const FIRST_WINDOW = 8;
const GROWTH = 3;

/**
 * Runs a term for `steps`, in windows of growing length. For each window it gives the first call made in it
 * that had not returned by its end: such a call may never return, and has the earlier computation behind it.
 * It gives nothing if the run ends.
 */
export function pendingCalls(root: Term, steps: number, meter: Meter): Start[] | undefined {
  const found: Start[] = [];
  const stack: (
    | Value
    | { readonly _tag: "Argument"; readonly term: Term; readonly env: Environment<Value> }
  )[] = [];
  let mark: Start | undefined;
  let markDepth = 0;
  let windowEnd = FIRST_WINDOW;
  let term = root;
  let env: Environment<Value>;
  for (let step = 0; step < steps; ) {
    for (; term._tag === "App"; term = term.fn) stack.push({ _tag: "Argument", term: term.arg, env });
    const value: Value | undefined =
      term._tag === "Var" ? lookup(env, term.index) : term._tag === "Fun" ? closure(term, env) : term;
    if (stack.length <= markDepth) mark = undefined;
    const waiting = stack.pop();
    if (value === undefined || waiting === undefined || waiting._tag === "Const") return undefined;
    if (waiting._tag === "Argument") {
      stack.push(value);
      ({ term, env } = waiting);
      continue;
    }
    meter.work(16);
    term = waiting.code.body;
    env = extend(value, waiting.env);
    step++;
    if (mark === undefined) {
      mark = { after: step, env, term };
      markDepth = stack.length;
    }
    if (step === windowEnd || step === steps) {
      found.push(mark);
      mark = undefined;
      windowEnd *= GROWTH;
    }
  }
  return found;
}
