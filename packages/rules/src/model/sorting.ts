import { headOf } from "../terms/term.js";
import type { Expression } from "./expression.js";
import type { Grammar, Head, MapSort, Sort } from "./grammar.js";

/** The sort of maps that this sort is, or that is all that it includes. */
export function soleMapOf({ carrier }: Sort): MapSort | undefined {
  const [head] = carrier.size === 1 ? carrier : [];
  return typeof head === "object" && "kind" in head ? head : undefined;
}

/** The sort of the map that an expression builds, if it is one. */
export function mapSortOf(expression: Expression): MapSort | undefined {
  if (expression.kind === "empty") return expression.sort;
  if (expression.kind === "update") return mapSortOf(expression.map);
  const sort =
    expression.kind === "meta"
      ? expression.sort
      : expression.kind === "lookup"
        ? mapSortOf(expression.map)?.value.sort
        : undefined;
  return sort && soleMapOf(sort);
}

/** A sort that every value of an expression is read as. */
export function sortOf(expression: Expression, grammar: Grammar): Sort {
  const { builtIn } = grammar;
  switch (expression.kind) {
    case "meta":
      return expression.sort;
    case "literal": {
      const head = headOf(expression.value);
      return typeof head === "string" ? builtIn[head] : builtIn.name;
    }
    case "node":
      return expression.production.sort ?? builtIn.name;
    case "empty":
    case "update":
      return mapSortOf(expression) ?? builtIn.name;
    case "lookup":
      return mapSortOf(expression.map)?.value.sort ?? builtIn.name;
    case "substitute":
      return sortOf(expression.body, grammar);
    case "size":
    case "arithmetic":
      return builtIn.integer;
    case "test":
      return builtIn.boolean;
  }
}

/** All the heads that the value of an expression can have, and perhaps more. */
export const headsOf = (expression: Expression, grammar: Grammar): ReadonlySet<Head> =>
  expression.kind === "node" ? new Set([expression.production]) : sortOf(expression, grammar).carrier;
