import {
  app,
  bound,
  constant,
  fold,
  fun,
  outerIndices,
  replaceIndices,
  shift,
  size,
  type Term,
  TermMap,
} from "@coeval/syntax";

/** Shrinking recurses on a term, and is cubic in it. A larger one is left as it is. */
const LARGEST = 600;

const IDENTITY = fun("x", bound(1));

/** b[x ← a] under binders. */
const contract = (body: Term, arg: Term): Term =>
  replaceIndices(body, (index, binders) => (index === 1 ? shift(arg, binders) : bound(index - 1 + binders)));

/** The subterms, at any depth, that use no binder between here and them. */
function hoisted(term: Term, binders = 0): Term[] {
  const free = outerIndices(term).every((index) => index > binders);
  const own = free ? [shift(term, -binders)] : [];
  if (term._tag === "Fun") return [...own, ...hoisted(term.body, binders + 1)];
  return term._tag === "App" ? [...own, ...hoisted(term.fn, binders), ...hoisted(term.arg, binders)] : own;
}

/** The term with one subterm made simpler. */
function variants(term: Term, binders: number): Term[] {
  if (term._tag === "Const") return [0, 1].map(constant);
  if (term._tag === "Var") return [constant(0), ...(term.index > 1 ? [bound(term.index - 1)] : [])];
  const here = [constant(0), IDENTITY, ...(binders > 0 ? [bound(1)] : []), ...hoisted(term)];
  if (term._tag === "Fun")
    return [...here, ...variants(term.body, binders + 1).map((body) => fun(term.param, body))];
  return [
    ...here,
    ...(term.fn._tag === "Fun" ? [contract(term.fn.body, term.arg)] : []),
    ...variants(term.fn, binders).map((fn) => app(fn, term.arg)),
    ...variants(term.arg, binders).map((arg) => app(term.fn, arg)),
  ];
}

/** Breaks ties in size, so that shrinking ends. */
const leaves = (term: Term): number =>
  fold(term, {
    Var: ({ index }) => 3 + index,
    Const: ({ value }) => Math.min(2, Number(value)),
    Fun: (_, body) => body,
    App: (_, fn, arg) => fn + arg,
  });

/** Simpler terms than this one, the smallest first. Those of a closed term are closed. */
function shrinks(term: Term): Term[] {
  const [nodes, weight] = [size(term), leaves(term)];
  if (nodes > LARGEST) return [];
  return variants(term, 0)
    .map((variant) => ({ variant, nodes: size(variant) }))
    .filter((each) => each.nodes < nodes || (each.nodes === nodes && leaves(each.variant) < weight))
    .sort((a, b) => a.nodes - b.nodes)
    .map(({ variant }) => variant);
}

/**
 * Shrinks greedily. It yields each term to try, once, and is told whether that still fails. To stop early,
 * stop asking: the last term that failed is the best so far.
 */
export function* shrinking(start: Term): Generator<Term, void, boolean> {
  const tried = new TermMap<true>();
  let candidates = shrinks(start);
  for (let candidate = candidates.shift(); candidate; candidate = candidates.shift()) {
    if (tried.get(candidate)) continue;
    tried.set(candidate, true);
    if (yield candidate) candidates = shrinks(candidate);
  }
}
