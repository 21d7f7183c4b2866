import { pop } from "./stack.js";
import { type App, app, bound, type Const, type Fun, fun, type Term, type Var } from "./term.js";

/** One case for each form of term. `binders` counts the abstractions above a variable. */
export interface Cases<A> {
  Var(term: Var, binders: number): A;
  Const(term: Const): A;
  Fun(term: Fun, body: A): A;
  App(term: App, fn: A, arg: A): A;
}

/** Below this height, walking a subterm again is cheaper than remembering it. */
const WORTH_REMEMBERING = 4;
/** Engines limit the size of one Map. */
const MAP_CAPACITY = 2 ** 23;

/**
 * Structural recursion, with its stack on the heap. A shared subterm that stands alone is folded once,
 * unless `keeps` says that its result depends on where it is.
 */
export function fold<A>(root: Term, cases: Cases<A>, keeps: (term: Term) => boolean = () => true): A {
  const known = new Map<Term, A>();
  const pending: Term[] = [root];
  const entered: boolean[] = [false];
  const results: A[] = [];
  // A result may itself be undefined, so `pop` will not do.
  const result = (): A => results.pop() as A;
  let binders = 0;
  while (pending.length > 0) {
    const term = pop(pending);
    const returning = pop(entered);
    const remembered = term.reach === 0 && term.height >= WORTH_REMEMBERING;
    if (term._tag === "Var") results.push(cases.Var(term, binders));
    else if (term._tag === "Const") results.push(cases.Const(term));
    else if (returning) {
      const last = result();
      if (term._tag === "Fun") binders--;
      const folded = term._tag === "Fun" ? cases.Fun(term, last) : cases.App(term, result(), last);
      if (known.size >= MAP_CAPACITY) known.clear();
      if (remembered && keeps(term)) known.set(term, folded);
      results.push(folded);
    } else if (remembered && known.has(term)) {
      // Just tested to be there.
      results.push(known.get(term) as A);
    } else if (term._tag === "Fun") {
      binders++;
      pending.push(term, term.body);
      entered.push(true, false);
    } else {
      pending.push(term, term.arg, term.fn);
      entered.push(true, false, false);
    }
  }
  return result();
}

/** The number of nodes, as a tree. Approximate beyond 2^53. */
export const size = (term: Term): number =>
  fold(term, { Var: () => 1, Const: () => 1, Fun: (_, body) => body + 1, App: (_, fn, arg) => fn + arg + 1 });

/** The names of the free variables, in order of first appearance. */
export function freeNames(term: Term): string[] {
  const names = new Set<string>();
  const skip = (): void => {};
  fold<void>(term, {
    Var: ({ index, name }) => void (index === 0 && names.add(name)),
    Const: skip,
    Fun: skip,
    App: skip,
  });
  return [...names];
}

/** Replaces free variables by name. Subterms in which nothing changes are shared, not copied. */
export function replaceFree(root: Term, replace: (free: Var, binders: number) => Term): Term {
  const dependsOnPlace = new Set<Term>();
  const note = (term: Term, rebuilt: Term, children: readonly Term[]): Term => {
    if (children.some((child) => child.reach > 0)) dependsOnPlace.add(term);
    return rebuilt;
  };
  return fold<Term>(
    root,
    {
      Var: (term, binders) => (term.index === 0 ? replace(term, binders) : term),
      Const: (term) => term,
      Fun: (term, body) => (body === term.body ? term : note(term, fun(term.param, body), [body])),
      App: (term, fn, arg) =>
        fn === term.fn && arg === term.arg ? term : note(term, app(fn, arg, term.at), [fn, arg]),
    },
    (term) => !dependsOnPlace.has(term),
  );
}

/** λname.body, which binds the free variables of that name. It walks the whole body. */
export const lambda = (name: string, body: Term): Fun =>
  fun(
    name,
    replaceFree(body, (free, binders) => (free.name === name ? bound(binders + 1) : free)),
  );
