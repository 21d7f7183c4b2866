import type { Premise } from "../../model/definition.js";
import { type Expression, isFunction, partsOf, type Relation } from "../../model/expression.js";
import type { Grammar } from "../../model/grammar.js";
import { emptyMap } from "../../terms/map.js";
import { item } from "../../terms/term.js";
import { asNode, integerTerm, isGround, nodeTerm, type Symbolic } from "../symbolic.js";
import { substituteOpen } from "./substitute.js";
import type { Values } from "./values.js";

/** Whether a rule's patterns plainly match no instance of the terms. Asking this first spares needless splits. */
export function clashes(
  values: Values,
  patterns: readonly Expression[],
  terms: readonly Symbolic[],
): boolean {
  for (let place = 0; place < patterns.length; place++) {
    const pattern = item(patterns, place);
    const term = values.path.resolve(item(terms, place));
    if (pattern.kind === "meta" && values.sorts.status(term, pattern.sort) === false) return true;
    if (pattern.kind === "literal" && isGround(term) && term !== pattern.value) return true;
    if (pattern.kind !== "node") continue;
    const node = asNode(term);
    const differs = node
      ? node.production !== pattern.production || clashes(values, pattern.args, node.args)
      : !values.sorts.heads(term).includes(pattern.production);
    if (differs) return true;
  }
  return false;
}

/** The values of one rule's metavariables, as terms with holes. */
export class OpenBindings {
  readonly known = new Map<string, Symbolic>();
  readonly #values: Values;
  readonly #grammar: Grammar;

  constructor(values: Values, grammar: Grammar) {
    this.#values = values;
    this.#grammar = grammar;
  }

  /** Nothing if a function in them is undefined. */
  build(expressions: readonly Expression[]): Symbolic[] | undefined {
    const terms: Symbolic[] = [];
    for (const expression of expressions) {
      const term = this.#term(expression);
      if (term === undefined) return undefined;
      terms.push(term);
    }
    return terms;
  }

  match(patterns: readonly Expression[], terms: readonly Symbolic[]): boolean {
    const values = this.#values;
    const compared: [Expression, Symbolic][] = [];
    const match = (pattern: Expression, term: Symbolic): boolean => {
      if (pattern.kind === "node") {
        const node = asNode(values.path.expose(term));
        return (
          node?.production === pattern.production &&
          pattern.args.every((arg, place) => match(arg, item(node.args, place)))
        );
      }
      if (isFunction(pattern) || pattern.kind !== "meta" || this.known.has(pattern.name))
        return compared.push([pattern, term]) > 0;
      this.known.set(pattern.name, term);
      return values.sorts.belongs(term, pattern.sort);
    };
    return (
      !clashes(values, patterns, terms) &&
      patterns.every((pattern, place) => match(pattern, item(terms, place))) &&
      compared.every(([pattern, term]) => {
        const built = this.#term(pattern);
        return built !== undefined && values.areEqual(built, term);
      })
    );
  }

  holds(premise: Exclude<Premise, { kind: "judgment" }>): boolean {
    const value = this.#term(premise.kind === "test" ? premise : premise.value);
    if (value === undefined) return false;
    return premise.kind === "match"
      ? this.match([premise.pattern], [value])
      : premise.kind === "emit" || value === true;
  }

  #term(expression: Expression): Symbolic | undefined {
    if (expression.kind === "meta") return this.known.get(expression.name);
    const values = this.#values;
    const parts = this.build(partsOf(expression));
    if (!parts) return undefined;
    const [a, b, c] = [item(parts, 0), item(parts, 1), item(parts, 2)];
    switch (expression.kind) {
      case "literal":
        return expression.value;
      case "node":
        return nodeTerm(expression.production, parts);
      case "empty":
        return emptyMap(expression.sort);
      case "lookup":
        return values.lookup(a, b);
      case "update":
        return values.update(a, b, c);
      case "size":
        return values.size(a);
      case "substitute": {
        const name = values.path.expose(b);
        const how = { space: expression.space, atRoot: expression.atRoot, reserved: this.#grammar.reserved };
        return typeof name === "string" ? substituteOpen(values, a, name, c, how) : undefined;
      }
      case "arithmetic": {
        const [m, n] = [values.integer(a), values.integer(b)];
        const result = m && n && values.arithmetic(expression.operator, m, n);
        return result && integerTerm(result);
      }
      case "test":
        return this.#relate(expression.relation, a, b);
    }
  }

  #relate(relation: Relation, a: Symbolic, b: Symbolic): boolean | undefined {
    const values = this.#values;
    if (relation === "=" || relation === "≠") return values.areEqual(a, b) === (relation === "=");
    if (relation === "∈" || relation === "∉") {
      const found = values.lookup(b, a) !== undefined;
      return found || values.map(b) ? found === (relation === "∈") : undefined;
    }
    const [m, n] = [values.integer(a), values.integer(b)];
    if (!m || !n) return undefined;
    const gap = relation === "<" || relation === "≤" ? n.minus(m) : m.minus(n);
    return values.path.holds(relation === "<" || relation === ">" ? gap.plus(-1n) : gap);
  }
}
