import { Call, GoesWrong, type Recursion } from "@coeval/core";
import { type App, app, causes, closure, type Environment, extend, lookup } from "@coeval/syntax";
import { type Goal, termOf, type Value } from "./value.js";

/** e ⊢ a ⇒ v, section 9.1. */
export function evaluate({ env, term }: Goal): Value | Recursion<Goal, Value> {
  switch (term._tag) {
    case "Var": {
      const value = lookup(env, term.index);
      if (value === undefined) throw new GoesWrong(term, causes.freeVariable);
      return value;
    }
    case "Const":
      return term;
    case "Fun":
      return closure(term, env);
    case "App":
      return application(env, term);
  }
}

function* application(env: Environment<Value>, term: App): Recursion<Goal, Value> {
  const fn = yield { env, term: term.fn };
  const arg = yield { env, term: term.arg };
  if (fn._tag !== "Closure") throw new GoesWrong(app(fn, termOf(arg), term.at), causes.constantApplied);
  return new Call<Goal, Value>(fn, arg, { env: extend(arg, fn.env), term: fn.code.body });
}
