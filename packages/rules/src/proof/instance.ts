import type { Premise } from "../model/definition.js";
import { type Expression, partsOf } from "../model/expression.js";
import type { Grammar } from "../model/grammar.js";
import { equal } from "../terms/alpha.js";
import type { Worker } from "../terms/free.js";
import { emptyMap, lookup, update } from "../terms/map.js";
import { substitute } from "../terms/substitute.js";
import { belongs, FiniteMap, integer, isInteger, item, Node, type Term } from "../terms/term.js";

/** Thrown where a function is undefined. */
class Undefined {}

function undefinedHere(): never {
  throw new Undefined();
}

const whole = (term: Term): bigint => (isInteger(term) ? BigInt(term) : undefinedHere());
const map = (term: Term): FiniteMap => (term instanceof FiniteMap ? term : undefinedHere());
const name = (term: Term): string => (typeof term === "string" ? term : undefinedHere());

const OPERATIONS = {
  "+": (a: bigint, b: bigint): bigint => a + b,
  "-": (a: bigint, b: bigint): bigint => a - b,
  "*": (a: bigint, b: bigint): bigint => a * b,
  "/": (a: bigint, b: bigint): bigint => (b === 0n ? undefinedHere() : a / b),
  "%": (a: bigint, b: bigint): bigint => (b === 0n ? undefinedHere() : a % b),
};

/**
 * One instance of a rule: the terms that its metavariables stand for. This and `rules.ts` are trusted. They share
 * nothing with the engine but terms.
 */
export class Instantiation {
  readonly #values = new Map<string, Term>();
  readonly #grammar: Grammar;
  readonly #worker: Worker | undefined;

  constructor(grammar: Grammar, worker?: Worker) {
    this.#grammar = grammar;
    this.#worker = worker;
  }

  /** Nothing if a function in them is undefined. */
  terms(expressions: readonly Expression[]): Term[] | undefined {
    try {
      return expressions.map((expression) => this.#term(expression));
    } catch (thrown) {
      if (thrown instanceof Undefined) return undefined;
      throw thrown;
    }
  }

  /** Whether the patterns can stand for the terms. If so, they do from now on. */
  match(patterns: readonly Expression[], terms: readonly Term[]): boolean {
    if (patterns.length !== terms.length) return false;
    const pairs = patterns
      .map((pattern, place): [Expression, Term] => [pattern, item(terms, place)])
      .reverse();
    const known: [Expression, Term][] = [];
    for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
      const [pattern, term] = pair;
      if (pattern.kind === "node") {
        if (!(term instanceof Node) || term.production !== pattern.production) return false;
        pairs.push(
          ...pattern.args.map((arg, place): [Expression, Term] => [arg, item(term.args, place)]).reverse(),
        );
      } else if (pattern.kind !== "meta" || this.#values.has(pattern.name)) known.push(pair);
      else if (belongs(term, pattern.sort)) this.#values.set(pattern.name, term);
      else return false;
    }
    return known.every(([pattern, term]) =>
      this.terms([pattern])?.every((built) => equal(built, term, this.#worker)),
    );
  }

  /** Whether a premise that is no judgment holds. */
  holds(premise: Exclude<Premise, { kind: "judgment" }>): boolean {
    const values = this.terms([premise.kind === "test" ? premise : premise.value]);
    if (values === undefined) return false;
    return premise.kind === "match"
      ? this.match([premise.pattern], values)
      : premise.kind === "emit" || values[0] === true;
  }

  #term(expression: Expression): Term {
    const parts = partsOf(expression).map((part) => this.#term(part));
    const [a, b, c] = [item(parts, 0), item(parts, 1), item(parts, 2)];
    switch (expression.kind) {
      case "meta":
        return this.#values.get(expression.name) ?? undefinedHere();
      case "literal":
        return expression.value;
      case "node":
        return new Node(expression.production, parts);
      case "empty":
        return emptyMap(expression.sort);
      case "lookup":
        return lookup(map(a), b) ?? undefinedHere();
      case "update":
        return update(map(a), b, c);
      case "size":
        return map(a).size;
      case "substitute":
        return substitute(a, name(b), c, { ...expression, ...this.#grammar }, this.#worker);
      case "arithmetic":
        return integer(OPERATIONS[expression.operator](whole(a), whole(b)));
      case "test":
        return {
          "=": () => equal(a, b, this.#worker),
          "≠": () => !equal(a, b, this.#worker),
          "<": () => whole(a) < whole(b),
          "≤": () => whole(a) <= whole(b),
          ">": () => whole(a) > whole(b),
          "≥": () => whole(a) >= whole(b),
          "∈": () => lookup(map(b), a) !== undefined,
          "∉": () => lookup(map(b), a) === undefined,
        }[expression.relation]();
    }
  }
}
