import { Meter } from "@coeval/core";
import { run } from "@coeval/semantics-big-step";
import {
  type Environment,
  extend,
  FIX,
  isValue,
  lookup,
  replaceIndices,
  type Scope,
  type Term,
} from "@coeval/syntax";
import { type Functional, fixedPointOf } from "./recursion.js";

/** A name, and the value that it has whenever its `let` is reached. */
export interface Binding {
  readonly name: string;
  readonly value: Term;
  /** What the value is the fixed point of, if it is one. */
  readonly functional?: Functional;
}

/** Names are a courtesy, so the search for them is short. What it does not reach is printed in full. */
const MOST = { nodes: 50_000, lets: 500, stepsEach: 5000, steps: 30_000, seconds: 2 };

/** `term` with the values of its outer variables, if all that it uses are known. */
function closed(term: Term, env: Environment<Term | null>): Term | undefined {
  let known = true;
  const result = replaceIndices(term, (index) => {
    const value = lookup(env, index);
    known &&= Boolean(value);
    return value ?? term;
  });
  return known ? result : undefined;
}

/** The `let`s of a program whose values depend on no parameter, in the order of the text. */
export function bindingsOf(program: Term, { lets }: Scope): Binding[] {
  const meter = new Meter({ timeout: MOST.seconds });
  const evaluated = (term: Term): Term | undefined => {
    if (isValue(term)) return term;
    const trial = meter.fork({ fuel: Math.min(MOST.stepsEach, MOST.steps - meter.steps) });
    const outcome = run(term, trial);
    meter.advance(trial.steps);
    return outcome.verdict === "value" ? outcome.value : undefined;
  };
  const bindings: Binding[] = [];
  const seen = new Set<Term>();
  const pending: [Term, Environment<Term | null>][] = lets.size > 0 ? [[program, undefined]] : [];
  let met = 0;
  for (let next = pending.pop(); next && seen.size < MOST.nodes && met < MOST.lets; next = pending.pop()) {
    const [term, env] = next;
    if (term.height <= 2 || seen.has(term)) continue;
    seen.add(term);
    if (term._tag === "Fun") pending.push([term.body, extend(null, env)]);
    if (term._tag !== "App") continue;
    const { fn, arg } = term;
    // The fixed point of a `let rec` has the place of the `let` too.
    if (fn._tag !== "Fun" || lets.get(term.at)?.name !== fn.param || fn === FIX) {
      pending.push([arg, env], [fn, env]);
      continue;
    }
    met++;
    const expression = closed(arg, env);
    const value = expression && evaluated(expression);
    if (expression && value) bindings.push({ name: fn.param, value, functional: fixedPointOf(expression) });
    pending.push([fn.body, extend(value ?? null, env)], [arg, env]);
  }
  return bindings;
}
