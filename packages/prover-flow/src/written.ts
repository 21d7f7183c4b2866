import {
  type Environment,
  extend,
  type Fun,
  lookup,
  outerIndices,
  replaceIndices,
  type Term,
  TermMap,
  variable,
} from "@coeval/syntax";

export interface Written {
  /** The abstraction, with its outer variables free. */
  readonly term: Term;
  /** Their names, in the order of their indices. */
  readonly outer: readonly string[];
}

function named(code: Term, names: Environment<string>): Written {
  const name = (index: number): string => lookup(names, index) ?? `_${index}`;
  return {
    term: replaceIndices(code, (index) => variable(name(index))),
    outer: outerIndices(code).map(name),
  };
}

/** An abstraction of the program, with the names that its outer variables have there. */
export function asWritten(code: Fun, program: Term): Written {
  const seen = new TermMap<true>();
  const pending: [Term, Environment<string>][] = [[program, undefined]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [term, names] = next;
    if (term.height < code.height || seen.get(term)) continue;
    seen.set(term, true);
    if (seen.get(code)) return named(term, names);
    if (term._tag === "Fun") pending.push([term.body, extend(term.param, names)]);
    if (term._tag === "App") pending.push([term.arg, names], [term.fn, names]);
  }
  return named(code, undefined);
}
