import { LimitReached, type Meter, type Recursion, recurse } from "@coeval/core";
import {
  type App,
  type Environment,
  extend,
  FIX,
  type Fun,
  lookup,
  type Scope,
  type Term,
} from "@coeval/syntax";
import { TypeGraph } from "./graph.js";
import { applied, type Clash } from "./infer.js";
import { INT, type Type } from "./type.js";

/** What a variable has: one type, or for a polymorphic `let`, the term to be typed again at each use. */
export type Assumption = { readonly name: string } & ({ readonly type: number } | { readonly value: Goal });

export interface Goal {
  readonly env: Environment<Assumption>;
  readonly term: Term;
}

/** A clash, with the variables that are in scope there. */
export class Stopped {
  readonly clash: Clash;
  readonly env: Goal["env"];

  constructor(clash: Clash, env: Goal["env"]) {
    this.clash = clash;
    this.env = env;
  }
}

const MOST_NODES = 2_000_000;

/**
 * Inference in the order of the text: a `let`'s value comes before its body, so that a clash is met at a use.
 * `isPolymorphic` says which `let`s give each use a type of its own. Free variables have any type.
 */
export function inferInOrder(
  root: Term,
  { lets }: Scope,
  isPolymorphic: (term: App) => boolean,
  meter: Meter,
): Type | Stopped {
  const graph = new TypeGraph();
  /** The types of terms that depend on no variable of one type, to be copied at each use. */
  const schemes = new Map<Goal, Type>();
  /** The level of the outermost variable of one type that has been looked up. */
  let outermost = Infinity;

  function* generalised(value: Goal): Recursion<Goal, number> {
    const scheme = schemes.get(value);
    if (scheme) return graph.add(scheme);
    const before = outermost;
    outermost = Infinity;
    const type = yield value;
    if (outermost > (value.env?.length ?? 0)) schemes.set(value, graph.read([type])[0] ?? INT);
    outermost = Math.min(before, outermost);
    return type;
  }

  function* abstraction(env: Goal["env"], term: Fun): Recursion<Goal, number> {
    const type = graph.variable();
    return graph.arrow(type, yield { env: extend({ name: term.param, type }, env), term: term.body });
  }

  function* application(env: Goal["env"], term: App): Recursion<Goal, number> {
    const { fn, arg } = term;
    if (fn._tag === "Fun" && fn !== FIX && lets.has(term.at)) {
      const value = { env, term: arg };
      const meaning = isPolymorphic(term) ? { value } : { type: yield value };
      if ("value" in meaning) yield* generalised(value);
      return yield { env: extend({ name: fn.param, ...meaning }, env), term: fn.body };
    }
    const result = applied(graph, term, yield { env, term: fn }, yield { env, term: arg });
    if (typeof result === "number") return result;
    throw new Stopped(result, env);
  }

  function rule({ env, term }: Goal): number | Recursion<Goal, number> {
    meter.work();
    if (graph.size > MOST_NODES) throw new LimitReached("memory");
    if (term._tag === "Const") return graph.int;
    if (term._tag !== "Var") return term._tag === "Fun" ? abstraction(env, term) : application(env, term);
    const assumption = lookup(env, term.index);
    if (assumption === undefined) return graph.variable();
    if ("value" in assumption) return generalised(assumption.value);
    outermost = Math.min(outermost, (env?.length ?? 0) - term.index + 1);
    return assumption.type;
  }

  try {
    return graph.read([recurse<Goal, number>(rule, { env: undefined, term: root })])[0] ?? INT;
  } catch (thrown) {
    if (thrown instanceof Stopped) return thrown;
    throw thrown;
  }
}
