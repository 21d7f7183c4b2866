import type { Expression, Operator, Relation } from "../model/expression.js";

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
