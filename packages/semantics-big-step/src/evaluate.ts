import { Call, GoesWrong, type Recursion } from "@coeval/core";
import { type App, app, causes, substitute, type Term, type Value } from "@coeval/syntax";

/** a ⇒ v, section 3. */
export function evaluate(term: Term): Value | Recursion<Term, Value> {
  switch (term._tag) {
    case "Const": // ⇒-const
    case "Fun": // ⇒-fun
      return term;
    case "Var":
      throw new GoesWrong(term, causes.freeVariable);
    case "App":
      return application(term);
  }
}

/**
 * ⇒-app, with its premises in the order of the rule. The rules for ⇒∞ are the three ways in which it never
 * ends: its first, its second or its third premise does not.
 */
function* application(term: App): Recursion<Term, Value> {
  const fn = yield term.fn;
  const arg = yield term.arg;
  if (fn._tag !== "Fun") throw new GoesWrong(app(fn, arg, term.at), causes.constantApplied);
  return new Call<Term, Value>(fn, arg, substitute(fn.body, arg));
}
