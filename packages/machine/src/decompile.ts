import { type Recursion, recurse } from "@coeval/core";
import { app, bound, constant, fun, type Term, variable } from "@coeval/syntax";
import type { Clos } from "./code.js";

/** Recovers abstractions from their code, so that a result shows what the machine really holds. */
export function decompiler(): (clos: Clos) => Term {
  const known = new Map<Clos, Term>();

  function* abstraction(clos: Clos): Recursion<Clos, Term> {
    const terms: Term[] = [];
    const take = (): Term => {
      const term = terms.pop();
      if (term === undefined) throw new RangeError("this code is not that of any term");
      return term;
    };
    for (let code = clos.code; code; code = code.rest) {
      const { first } = code;
      if (first._tag === "Var") terms.push(bound(first.index));
      else if (first._tag === "Free") terms.push(variable(first.name, first.at));
      else if (first._tag === "Const") terms.push(constant(first.value));
      else if (first._tag === "Clos") terms.push(known.get(first) ?? (yield first));
      else if (first._tag === "App") {
        const arg = take();
        terms.push(app(take(), arg, first.at));
      }
    }
    const term = fun(clos.param, take());
    known.set(clos, term);
    return term;
  }

  return (clos) => known.get(clos) ?? recurse<Clos, Term>(abstraction, clos);
}
