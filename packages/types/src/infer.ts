import { LimitReached, type Meter, type Recursion, recurse } from "@coeval/core";
import { type App, type Environment, extend, type Fun, lookup, type Term, type Var } from "@coeval/syntax";
import { TypeGraph } from "./graph.js";
import { minimise } from "./minimise.js";
import { INT, type Type } from "./type.js";

/** Why a term has no type in the empty environment. */
export type TypeFault = { readonly kind: "free"; readonly term: Var } | Clash;

/** The types of an application's two sides, as far as they were known when it was reached. */
export interface Clash {
  readonly kind: "clash";
  readonly term: App;
  readonly fn: Type;
  readonly arg: Type;
  /** The parts of the two that cannot be equal: one is int, and the other an arrow. */
  readonly parts?: readonly [needed: Type, found: Type];
}

export type Typing =
  { readonly typable: true; readonly type: Type } | { readonly typable: false; readonly fault: TypeFault };

export interface Goal {
  readonly env: Environment<number>;
  readonly term: Term;
}

class Untypable {
  readonly fault: TypeFault;

  constructor(fault: TypeFault) {
    this.fault = fault;
  }
}

/** The type of an application whose sides have these types. */
export function applied(graph: TypeGraph, term: App, fn: number, arg: number): number | Clash {
  const result = graph.variable();
  let parts: Type[] = [];
  const note = (needed: number, found: number): void => {
    parts = graph.read([needed, found]);
  };
  if (graph.unify(fn, graph.arrow(arg, result), note)) return result;
  const [fnType = INT, argType = INT] = graph.read([fn, arg]);
  const [needed = INT, found = INT] = parts;
  return { kind: "clash", term, fn: fnType, arg: argType, parts: [needed, found] };
}

/** The typing rules of section 8, solved by unification in `graph`. It throws `Untypable`. */
export function typingRule(
  graph: TypeGraph,
  meter?: Meter,
): (goal: Goal) => number | Recursion<Goal, number> {
  function* abstraction(env: Goal["env"], term: Fun): Recursion<Goal, number> {
    const param = graph.variable();
    return graph.arrow(param, yield { env: extend(param, env), term: term.body });
  }

  function* application(env: Goal["env"], term: App): Recursion<Goal, number> {
    const fn = yield { env, term: term.fn };
    const arg = yield { env, term: term.arg };
    const result = applied(graph, term, fn, arg);
    if (typeof result === "number") return result;
    throw new Untypable(result);
  }

  return ({ env, term }) => {
    meter?.work();
    if (term._tag === "Const") return graph.int;
    if (term._tag !== "Var") return term._tag === "Fun" ? abstraction(env, term) : application(env, term);
    const type = lookup(env, term.index);
    if (type === undefined) throw new Untypable({ kind: "free", term });
    return type;
  };
}

/** Definitions that each use the last twice have an exponential type. Copying stops at this many nodes. */
const MOST_COPIED = 500_000;

/** The subterms that stand alone and are reached more than once. */
function sharedSubterms(root: Term): Set<Term> {
  const seen = new Set<Term>();
  const shared = new Set<Term>();
  const pending = [root];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (term.height < 5) continue;
    if (term.reach === 0 && seen.has(term)) shared.add(term);
    else if (term._tag === "Fun") pending.push(term.body);
    else if (term._tag === "App") pending.push(term.fn, term.arg);
    if (term.reach === 0) seen.add(term);
  }
  return shared;
}

/**
 * The principal type. Each occurrence of a shared subterm has its own instance of that subterm's type, as
 * if it were written out; but the type is inferred once, and then copied.
 */
export function principalType(root: Term, meter?: Meter): Typing {
  const graph = new TypeGraph();
  const rule = typingRule(graph, meter);
  const shared = sharedSubterms(root);
  const schemes = new Map<Term, Type>();
  let [copies, copied] = [0, 0];

  function* first(goal: Goal): Recursion<Goal, number> {
    const begun = rule(goal);
    const type = typeof begun === "number" ? begun : yield* begun;
    if (typeof type === "number") schemes.set(goal.term, minimise(graph.read([type]))[0] ?? INT);
    return type;
  }

  const visit = (goal: Goal): number | Recursion<Goal, number> => {
    if (!shared.has(goal.term)) return rule(goal);
    const scheme = schemes.get(goal.term);
    if (scheme === undefined) return first(goal);
    const before = graph.size;
    const instance = graph.add(scheme);
    copied += graph.size - before;
    if (copied > MOST_COPIED + 20 * ++copies) throw new LimitReached("memory");
    return instance;
  };
  try {
    const [type = INT] = graph.read([recurse<Goal, number>(visit, { env: undefined, term: root })]);
    return { typable: true, type };
  } catch (thrown) {
    if (thrown instanceof Untypable) return { typable: false, fault: thrown.fault };
    throw thrown;
  }
}

/** Whether `specific` is `general` with its variables replaced. The variables of `specific` are rigid. */
export function isInstance(specific: Type, general: Type): boolean {
  const graph = new TypeGraph();
  return graph.unify(graph.add(general), graph.add(specific, true));
}
