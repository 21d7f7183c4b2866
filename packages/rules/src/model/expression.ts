import type { Leaf, MapSort, Production, Sort } from "./grammar.js";

/** Division truncates. It and the remainder fail on zero. */
export type Operator = "+" | "-" | "*" | "/" | "%";

/** Equality is up to the names of bound variables. An order fails unless both sides are integers. */
export type Relation = "=" | "≠" | "<" | "≤" | ">" | "≥" | "∈" | "∉";

export interface Meta {
  readonly kind: "meta";
  readonly name: string;
  readonly sort: Sort;
}

export interface Test {
  readonly kind: "test";
  readonly relation: Relation;
  readonly left: Expression;
  readonly right: Expression;
}

/**
 * A term in a rule. The first three kinds can be matched. The others are functions, and can only be built: in a
 * pattern, one is built after the rest has matched, and is then compared.
 */
export type Expression =
  | Meta
  | { readonly kind: "literal"; readonly value: Leaf }
  | { readonly kind: "node"; readonly production: Production; readonly args: readonly Expression[] }
  | { readonly kind: "empty"; readonly sort: MapSort }
  | { readonly kind: "lookup"; readonly map: Expression; readonly key: Expression }
  | {
      readonly kind: "update";
      readonly map: Expression;
      readonly key: Expression;
      readonly value: Expression;
    }
  | { readonly kind: "size"; readonly map: Expression }
  | {
      readonly kind: "substitute";
      readonly body: Expression;
      readonly name: Expression;
      readonly value: Expression;
      /** The namespace of `name`. */
      readonly space: number;
      /** Whether `body` is replaced if it is itself that name: not so for a type variable in `e[α := τ]`. */
      readonly atRoot: boolean;
    }
  /** `-n` is `0 - n`. It fails unless both sides are integers. */
  | {
      readonly kind: "arithmetic";
      readonly operator: Operator;
      readonly left: Expression;
      readonly right: Expression;
    }
  /** A comparison in parentheses, which is a boolean. */
  | Test;

export const isFunction = ({ kind }: Expression): boolean =>
  kind !== "meta" && kind !== "literal" && kind !== "node";

export function partsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "meta":
    case "literal":
    case "empty":
      return [];
    case "node":
      return expression.args;
    case "lookup":
      return [expression.map, expression.key];
    case "update":
      return [expression.map, expression.key, expression.value];
    case "size":
      return [expression.map];
    case "substitute":
      return [expression.body, expression.name, expression.value];
    case "arithmetic":
    case "test":
      return [expression.left, expression.right];
  }
}

/** Every occurrence, from left to right. */
export const metasIn = (expression: Expression): Meta[] =>
  expression.kind === "meta" ? [expression] : partsOf(expression).flatMap(metasIn);

/** The metavariables to which matching gives a value: those outside any function. */
export const matchedIn = (pattern: Expression): Meta[] =>
  pattern.kind === "meta" ? [pattern] : pattern.kind === "node" ? pattern.args.flatMap(matchedIn) : [];

/** All that sets an expression apart, other than its parts. */
export function labelOf(expression: Expression): string {
  switch (expression.kind) {
    case "meta":
      return `meta ${expression.name}`;
    case "literal":
      return `${typeof expression.value} ${expression.value}`;
    case "node":
      return `node ${expression.production.id}`;
    case "empty":
      return `empty ${expression.sort.id}`;
    case "substitute":
      return `substitute ${expression.space} ${expression.atRoot}`;
    case "arithmetic":
      return expression.operator;
    case "test":
      return expression.relation;
    default:
      return expression.kind;
  }
}

/** A text that is the same for two expressions exactly if they are the same. */
export const keyOf = (expression: Expression): string =>
  `${labelOf(expression)}(${partsOf(expression).map(keyOf).join(",")})`;
