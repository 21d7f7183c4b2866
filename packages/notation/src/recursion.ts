import { alphaEqual, FIX, type Fun, substitute, type Term } from "@coeval/syntax";

/**
 * The two functions that `let rec f x = a` gives rise to. With F for λf. λx. a and W for λx. F (λy. x x y), the
 * name f stands for `knot` inside a, and for `unfolded` after the `in`.
 */
export interface Recursion {
  /** λy. W W y. Applied to a value, it takes three steps to become `unfolded` applied to that value. */
  readonly knot: Fun;
  /** λx. a, with `knot` for f. */
  readonly unfolded: Fun;
}

/** λf. λx. a. Without the second λ, to unfold it is to run the user's code. */
export type Functional = Fun & { readonly body: Fun };

const isFunctional = (term: Term): term is Functional =>
  term._tag === "Fun" && term.reach === 0 && term.body._tag === "Fun";

/** W W */
const tied = (functional: Functional): Term => substitute(FIX.body, functional);

export function recursionOf(functional: Functional): Recursion | undefined {
  const pair = tied(functional);
  if (pair._tag !== "App" || pair.fn._tag !== "Fun") return undefined;
  const call = substitute(pair.fn.body, pair.arg);
  if (call._tag !== "App" || call.arg._tag !== "Fun") return undefined;
  const unfolded = substitute(functional.body, call.arg);
  return unfolded._tag === "Fun" ? { knot: call.arg, unfolded } : undefined;
}

/** F, if the term is the fixed-point combinator applied to F. */
export const fixedPointOf = (term: Term): Functional | undefined =>
  term._tag === "App" && isFunctional(term.arg) && alphaEqual(term.fn, FIX) ? term.arg : undefined;

/** F, if the term is the knot of F. */
export function knotOf(term: Term): Functional | undefined {
  if (term._tag !== "Fun" || term.body._tag !== "App") return undefined;
  const { fn: pair, arg } = term.body;
  if (arg._tag !== "Var" || arg.index !== 1 || pair._tag !== "App" || pair.fn._tag !== "Fun")
    return undefined;
  const functional = pair.fn.body._tag === "App" ? pair.fn.body.fn : undefined;
  return functional && isFunctional(functional) && alphaEqual(pair, tied(functional))
    ? functional
    : undefined;
}
