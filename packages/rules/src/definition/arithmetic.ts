import type { Expression, Operator, Relation } from "../model/expression.js";
import type { Grammar, Head } from "../model/grammar.js";
import { headsOf, mapSortOf } from "../model/sorting.js";
import { item } from "../terms/term.js";

/** The operators, the loosest first. */
export const OPERATORS: readonly (readonly Operator[])[] = [
  ["+", "-"],
  ["*", "/", "%"],
];

/** Each relation by each of its spellings. */
export const RELATIONS: ReadonlyMap<string, Relation> = new Map([
  ["=", "="],
  ["==", "="],
  ["≠", "≠"],
  ["!=", "≠"],
  ["<", "<"],
  ["≤", "≤"],
  ["<=", "≤"],
  [">", ">"],
  ["≥", "≥"],
  [">=", "≥"],
  ["∈", "∈"],
  ["∉", "∉"],
]);

export function negated(operand: Expression): Expression {
  if (operand.kind === "literal" && typeof operand.value === "number")
    return { kind: "literal", value: 0 - operand.value };
  if (operand.kind === "literal" && typeof operand.value === "bigint")
    return { kind: "literal", value: -operand.value };
  return { kind: "arithmetic", operator: "-", left: { kind: "literal", value: 0 }, right: operand };
}

/** What a node such as `n1 + n2` means as arithmetic, if it looks like that and its operands pass the test. */
export function asArithmetic(
  node: Expression,
  isOperand: (operand: Expression) => boolean,
): Expression | undefined {
  if (node.kind !== "node" || !node.args.every(isOperand)) return undefined;
  const spelling = node.production.parts.map((part) => ("terminal" in part ? part.terminal : "_"));
  const [left, right] = node.args;
  if (left && spelling.join(" ") === "- _") return negated(left);
  if (!left || !right || spelling.length !== 3 || spelling[0] !== "_" || spelling[2] !== "_")
    return undefined;
  const operator = OPERATORS.flat().find((each) => each === spelling[1]);
  if (operator) return { kind: "arithmetic", operator, left, right };
  const relation = RELATIONS.get(spelling[1] ?? "");
  return relation && relation !== "∈" && relation !== "∉"
    ? { kind: "test", relation, left, right }
    : undefined;
}

/** Arithmetic on operands that may be integers, and may be other terms too. */
function loosely(expression: Expression, grammar: Grammar): Expression {
  if (expression.kind !== "node") return expression;
  const args = expression.args.map((arg) => loosely(arg, grammar));
  return asArithmetic({ ...expression, args }, (arg) => headsOf(arg, grammar).has("integer")) ?? expression;
}

/** The heads that a term must have to equal this, going by the subsets that its sort names. */
function membersOf(expression: Expression, grammar: Grammar): ReadonlySet<Head> {
  if (expression.kind === "meta") return expression.sort.heads;
  const sort = expression.kind === "lookup" ? mapSortOf(expression.map)?.value.sort : undefined;
  return sort?.heads ?? headsOf(expression, grammar);
}

/**
 * If the values of σ are more than integers, `σ(x) + 1` reads as a node of the grammar's own `+`. This makes it
 * arithmetic wherever no such node can stand, as in `where v = σ(x) + 1`. `heads` are those that can.
 */
export function settled(expression: Expression, grammar: Grammar, heads?: ReadonlySet<Head>): Expression {
  const inner = (part: Expression, wanted?: ReadonlySet<Head>): Expression => settled(part, grammar, wanted);
  switch (expression.kind) {
    case "node": {
      const { production, args } = expression;
      const sum = heads && !heads.has(production) ? loosely(expression, grammar) : expression;
      if (sum.kind !== "node") return sum;
      return {
        ...expression,
        args: args.map((arg, place) => inner(arg, item(production.slots, place).sort.heads)),
      };
    }
    case "update": {
      const { map, value } = expression;
      return { ...expression, map: inner(map), value: inner(value, mapSortOf(map)?.value.sort.heads) };
    }
    case "test": {
      const { relation, left, right } = expression;
      if (relation !== "=" && relation !== "≠") return expression;
      const against = (other: Expression): ReadonlySet<Head> | undefined =>
        other.kind === "node" ? undefined : membersOf(other, grammar);
      return { ...expression, left: inner(left, against(right)), right: inner(right, against(left)) };
    }
    default:
      return expression;
  }
}
