import type { Condition, Premise, Rule } from "../model/definition.js";
import { type Expression, isFunction, partsOf, type Relation } from "../model/expression.js";
import type { Grammar } from "../model/grammar.js";
import { equal } from "../terms/alpha.js";
import type { Worker } from "../terms/free.js";
import type { Fate, Goal } from "../terms/goal.js";
import { emptyMap, lookup, update } from "../terms/map.js";
import { substitute } from "../terms/substitute.js";
import { belongs, FiniteMap, isInteger, item, Node, type Term } from "../terms/term.js";
import { ARITHMETIC } from "./arithmetic.js";

/** The values of a rule's metavariables. This is the plain way to apply a rule, for where the steps must be seen. */
export class Bindings {
  readonly values: Map<string, Term>;
  readonly #grammar: Grammar;
  readonly #worker: Worker;

  constructor(grammar: Grammar, worker: Worker, values: Iterable<readonly [string, Term]> = []) {
    this.#grammar = grammar;
    this.#worker = worker;
    this.values = new Map(values);
  }

  /** Nothing if a function in it is undefined, or a metavariable has no value. */
  build(expression: Expression): Term | undefined {
    if (expression.kind === "meta") return this.values.get(expression.name);
    const parts = this.buildAll(partsOf(expression));
    if (!parts) return undefined;
    const [a, b, c] = [item(parts, 0), item(parts, 1), item(parts, 2)];
    switch (expression.kind) {
      case "literal":
        return expression.value;
      case "node":
        return new Node(expression.production, parts);
      case "empty":
        return emptyMap(expression.sort);
      case "lookup":
        return a instanceof FiniteMap ? lookup(a, b) : undefined;
      case "update":
        return a instanceof FiniteMap ? update(a, b, c) : undefined;
      case "size":
        return a instanceof FiniteMap ? a.size : undefined;
      case "substitute": {
        const how = { space: expression.space, atRoot: expression.atRoot, reserved: this.#grammar.reserved };
        return typeof b === "string" ? substitute(a, b, c, how, this.#worker) : undefined;
      }
      case "arithmetic":
        return isInteger(a) && isInteger(b) ? ARITHMETIC[expression.operator](a, b, this.#worker) : undefined;
      case "test":
        return this.#relate(expression.relation, a, b);
    }
  }

  buildAll(expressions: readonly Expression[]): Term[] | undefined {
    const terms: Term[] = [];
    for (const expression of expressions) {
      const term = this.build(expression);
      if (term === undefined) return undefined;
      terms.push(term);
    }
    return terms;
  }

  /** Gives values to the new metavariables. After a mismatch, some of them may have one. */
  matchAll(patterns: readonly Expression[], terms: readonly Term[]): boolean {
    const functions: [Expression, Term][] = [];
    const match = (pattern: Expression, term: Term): boolean => {
      if (isFunction(pattern)) return functions.push([pattern, term]) > 0;
      if (pattern.kind === "node")
        return (
          term instanceof Node &&
          term.production === pattern.production &&
          pattern.args.every((arg, place) => match(arg, item(term.args, place)))
        );
      if (pattern.kind !== "meta" || this.values.has(pattern.name)) return this.#is(pattern, term);
      return belongs(term, pattern.sort) && this.values.set(pattern.name, term).size > 0;
    };
    return (
      patterns.every((pattern, place) => match(pattern, item(terms, place))) &&
      functions.every(([pattern, term]) => this.#is(pattern, term))
    );
  }

  /** Whether a `where` holds. */
  holds(condition: Extract<Condition, { kind: "match" | "test" }>): boolean {
    if (condition.kind === "test") return this.build(condition) === true;
    const value = this.build(condition.value);
    return value !== undefined && this.matchAll([condition.pattern], [value]);
  }

  #is(expression: Expression, term: Term): boolean {
    const built = this.build(expression);
    return built !== undefined && equal(built, term, this.#worker);
  }

  #relate(relation: Relation, a: Term, b: Term): boolean | undefined {
    if (relation === "=" || relation === "≠") return equal(a, b, this.#worker) === (relation === "=");
    if (relation === "∈" || relation === "∉")
      return b instanceof FiniteMap ? (lookup(b, a) !== undefined) === (relation === "∈") : undefined;
    if (!isInteger(a) || !isInteger(b)) return undefined;
    return relation === "<" ? a < b : relation === "≤" ? a <= b : relation === ">" ? a > b : a >= b;
  }
}

/** How far a rule came on a goal whose inputs it matches. */
export type Attempt = { readonly rule: Rule; readonly bindings: Bindings } & (
  | { readonly kind: "result"; readonly outputs: readonly Term[] }
  | { readonly kind: "diverges"; readonly premise: Premise }
  /** Without a `premise`, its outputs could not be built. `asked` is that premise's goal, if it came to one. */
  | {
      readonly kind: "fails";
      readonly premise?: Premise;
      readonly asked?: { readonly goal: Goal; readonly fate: Fate };
    }
);

/** Applies one rule. It yields the goal of each premise in turn, and is told its fate. */
export function* apply(
  rule: Rule,
  goal: Goal,
  grammar: Grammar,
  worker: Worker,
): Generator<Goal, Attempt | undefined, Fate> {
  const bindings = new Bindings(grammar, worker);
  if (!bindings.matchAll(rule.conclusion.inputs, goal.inputs)) return undefined;
  for (const premise of rule.premises) {
    if (premise.kind !== "judgment") {
      if (premise.kind === "emit" ? bindings.build(premise.value) !== undefined : bindings.holds(premise))
        continue;
      return { rule, bindings, kind: "fails", premise };
    }
    const inputs = bindings.buildAll(premise.inputs);
    if (!inputs) return { rule, bindings, kind: "fails", premise };
    const next = { judgment: premise.judgment, inputs };
    const fate = yield next;
    if (fate === "diverges") return { rule, bindings, kind: "diverges", premise };
    if (fate === "wrong" || !bindings.matchAll(premise.outputs, fate))
      return { rule, bindings, kind: "fails", premise, asked: { goal: next, fate } };
  }
  const outputs = bindings.buildAll(rule.conclusion.outputs);
  return outputs ? { rule, bindings, kind: "result", outputs } : { rule, bindings, kind: "fails" };
}
