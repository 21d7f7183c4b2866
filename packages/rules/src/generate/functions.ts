import { withinLimits } from "@coeval/core";
import { Bindings } from "../engine/apply.js";
import type { Expression, Meta } from "../model/expression.js";
import { partsOf } from "../model/expression.js";
import { variable } from "../terms/free.js";
import { identical } from "../terms/order.js";
import { item, type Term } from "../terms/term.js";
import type { Dice } from "./dice.js";
import { asMap, Hole, isNode, isTerm, type Open, OpenMap, OpenNode, resolved, type Store } from "./open.js";
import { Allowance } from "./runs.js";

/** A function of a rule, applied to terms that may have holes. */
export interface Call {
  readonly expression: Expression;
  readonly args: readonly Open[];
  readonly result: Open;
}

/** How often the arguments of a function that cannot be run backwards are guessed. */
const GUESSES = 3;
const MOST_PARTS = 12;

/** Solves the calls of functions. Each `true` that it yields is one solution, which stands in the store. */
export class Functions {
  readonly #store: Store;
  readonly #dice: Dice;

  constructor(store: Store, dice: Dice) {
    this.#store = store;
    this.#dice = dice;
  }

  *solve(call: Call): Generator<boolean, void> {
    const { expression, args, result } = call;
    const store = this.#store;
    const [first, second] = [item(args, 0), item(args, 1)];
    if (expression.kind === "lookup") return yield* this.#lookup(first, second, result);
    if (expression.kind === "size") {
      const map = this.#map(first);
      return yield map !== undefined && store.unify(result, map.entries.length);
    }
    if (expression.kind === "update") {
      const [map, key] = [this.#map(first), store.close(second)];
      if (!map || key === undefined) return;
      const others = map.entries.filter(([each]) => !identical(each, key));
      return yield store.unify(result, new OpenMap(map.sort, [...others, [key, item(args, 2)]]));
    }
    if (expression.kind === "test" && resolved(result) === true) {
      if (expression.relation === "=") return yield store.unify(first, second);
      if (expression.relation === "∈") return yield* this.#lookup(second, first, new Hole([]));
    }
    const guesses = args.every((arg) => store.closed(arg) !== undefined) ? 1 : GUESSES;
    for (let guess = 0; guess < guesses; guess++) {
      const value = this.#value(call);
      yield value !== undefined && store.unify(result, value);
    }
  }

  /** Makes `body[name := value]` give `wanted`, by taking one of its parts out as the value. */
  unsubstitute([body, name, value]: readonly Open[], wanted: Open): boolean {
    const { random } = this.#dice;
    const store = this.#store;
    if (body === undefined || name === undefined || value === undefined) return false;
    const parts = [wanted];
    for (const part of parts)
      if (isNode(part) && parts.length < MOST_PARTS) parts.push(...part.args.map(resolved));
    const taken = random.pick(parts);
    const isTaken = (part: Open): boolean =>
      part === taken || (isTerm(part) && isTerm(taken) && identical(part, taken));
    const without = (part: Open): Open => {
      if (isTaken(part) && random.chance(0.6)) return name;
      if (!isNode(part) || !parts.includes(part)) return part;
      return new OpenNode(
        part.production,
        part.args.map((arg) => without(resolved(arg))),
      );
    };
    return store.unify(value, taken) && store.unify(body, without(wanted));
  }

  /** A map that nothing has chosen yet gets a few keys, and holes for their values. */
  #map(open: Open): OpenMap | undefined {
    const term = resolved(open);
    if (!(term instanceof Hole)) return asMap(term);
    const map = asMap(this.#store.close(new Hole(term.sorts, this.#dice.random.between(1, 4))) ?? 0);
    if (!map) return undefined;
    const loose = new OpenMap(
      map.sort,
      map.entries.map(([key]) => [key, new Hole([map.sort.value.sort])]),
    );
    return this.#store.unify(term, loose) ? loose : undefined;
  }

  *#lookup(open: Open, key: Open, result: Open): Generator<boolean, void> {
    const store = this.#store;
    const count = this.#map(open)?.entries.length ?? 0;
    const { entries } = asMap(resolved(open)) ?? { entries: [] };
    const map = resolved(open);
    const start = this.#dice.random.below(count);
    for (let turn = 0; turn < count; turn++) {
      const [its, value] = item(entries, (start + turn) % count);
      // The store is taken back between two solutions, and the map's choice with it.
      yield store.unify(open, map) && store.unify(key, its) && store.unify(result, value);
    }
  }

  #value({ expression, args }: Call): Term | undefined {
    const store = this.#store;
    const name = expression.kind === "substitute" ? store.close(item(args, 1)) : undefined;
    const space = expression.kind === "substitute" ? expression.space : 0;
    const scope = typeof name === "string" ? [{ name, variable: variable(space, name) }] : [];
    const values = new Map<string, Term>();
    for (const [place, arg] of args.entries()) {
      const value = store.close(arg, place === 0 ? scope : [], space);
      if (value === undefined) return undefined;
      values.set(`${place}`, value);
    }
    const bindings = new Bindings(this.#dice.forms.grammar, new Allowance(200), values);
    return withinLimits(
      () => bindings.build(this.#overPlaces(expression)),
      () => undefined,
    );
  }

  /** The same function, of metavariables that are named by their places. */
  #overPlaces(expression: Expression): Expression {
    const sort = this.#dice.forms.grammar.builtIn.name;
    const parts = partsOf(expression).map((_, place): Meta => ({ kind: "meta", name: `${place}`, sort }));
    const [first, second] = [item(parts, 0), item(parts, 1)];
    if (expression.kind === "substitute")
      return { ...expression, body: first, name: second, value: item(parts, 2) };
    return expression.kind === "arithmetic" || expression.kind === "test"
      ? { ...expression, left: first, right: second }
      : expression;
  }
}
