import { app, fold, fun, type Term } from "@coeval/syntax";
import { type Alphabet, countValues } from "./count.js";
import { enumerate, termAt } from "./enumerate.js";

/** Every closed term of a size. Those with most applications, which give a parser and a printer most to do, come first. */
export function smallTerms(size: number, alphabet: Alphabet = {}): Term[] {
  const terms: Term[] = [];
  enumerate(size, alphabet, (term) => terms.push(term));
  return terms.reverse();
}

let functions: readonly Term[] | undefined;

/** The smallest closed functions, in turn. */
function smallFunction(n: bigint): Term {
  functions ??= [2, 3, 4, 5].flatMap((size) =>
    Array.from({ length: Number(countValues(size)) }, (_, rank) => termAt(size, BigInt(rank))),
  );
  return functions[Number(n % BigInt(functions.length))] ?? termAt(2, 0n);
}

/** The term with a closed function for each constant. By default, constants that are near each other stay different. */
export const purified = (term: Term, replace: (constant: bigint) => Term = smallFunction): Term =>
  fold<Term>(term, {
    Var: (variable) => variable,
    Const: ({ value }) => replace(value),
    Fun: ({ param }, body) => fun(param, body),
    App: (_, fn, arg) => app(fn, arg),
  });
