import { type Recursion, recurse } from "@coeval/core";
import { app, isValue, substitute, type Term } from "@coeval/syntax";

/** a → b, section 4. */
function* reduce(term: Term): Recursion<Term, Term | undefined> {
  if (term._tag !== "App") return undefined;
  const { fn, arg, at } = term;
  // →-β
  if (fn._tag === "Fun" && isValue(arg)) return substitute(fn.body, arg);
  // →-app-l
  if (!isValue(fn)) {
    const reduct = yield fn;
    return reduct && app(reduct, arg, at);
  }
  // →-app-r
  const reduct = yield arg;
  return reduct && app(fn, reduct, at);
}

/** The function R of 6.2: the one reduct of a term, or nothing for a value or a stuck term. */
export const step = (term: Term): Term | undefined => recurse<Term, Term | undefined>(reduce, term);
