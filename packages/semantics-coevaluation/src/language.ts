import { app, bound, fun, substitute, type Term } from "@coeval/syntax";
import { isHole } from "./holes.js";

/** Which rule of ⇒co fits a goal. */
export type Shape =
  | { readonly kind: "axiom"; readonly value: Term }
  | { readonly kind: "application"; readonly fn: Term; readonly arg: Term }
  /** The goal is a term that is not chosen yet. */
  | { readonly kind: "hole" }
  | { readonly kind: "stuck" };

/**
 * The goals and values of one coevaluation relation. Both are written as terms, so that one search, with one
 * kind of hole, serves section 7 and section 9.1.
 */
export interface Language {
  goalOf(program: Term): Term;
  shape(goal: Term): Shape;
  /** The third premise of ⇒co-app, or nothing if `fn` is no function. */
  body(fn: Term, arg: Term): Term | undefined;
  /** The term that a goal or a value stands for. */
  termOf(written: Term): Term;
  /** A value that stands for this term, if one can. */
  valueFor(term: Term): Term | undefined;
}

const DELTA = fun("x", app(bound(1), bound(1)));

/** It coevaluates to everything. */
export const OMEGA = app(DELTA, DELTA);

/** Section 7.1. What a term coevaluates to may be any term at all. */
export const bySubstitution: Language = {
  goalOf: (program) => program,
  shape(goal) {
    if (goal._tag === "App") return { kind: "application", fn: goal.fn, arg: goal.arg };
    if (goal._tag === "Var") return { kind: isHole(goal) ? "hole" : "stuck" };
    return { kind: "axiom", value: goal };
  },
  body: (fn, arg) => (fn._tag === "Fun" ? substitute(fn.body, arg) : undefined),
  termOf: (written) => written,
  valueFor: (term) => term,
};
