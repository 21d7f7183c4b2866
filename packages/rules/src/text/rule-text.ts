import type { Condition, Instance, Judgment } from "../model/definition.js";
import type { Expression } from "../model/expression.js";
import { arrangement, type Part } from "../model/grammar.js";
import type { Fate, Goal } from "../terms/goal.js";
import { item, Node, type Term } from "../terms/term.js";
import type { Layout } from "./layout.js";

/** A judgment as a term that can be printed. */
export const judgmentTerm = (judgment: Judgment, inputs: readonly Term[], outputs: readonly Term[]): Node =>
  new Node(
    judgment.form,
    judgment.form.slots.map(
      (slot) => inputs[judgment.inputs.indexOf(slot)] ?? item(outputs, judgment.outputs.indexOf(slot)),
    ),
  );

/** What stands in place of the outputs: not yet known, diverges, or goes wrong. */
export type Mark = "?" | "∞" | "✗";

/** A goal as a term that can be printed, such as `σ ⊢ e ⇓ ?` or `a ⇒∞`. */
export function goalTerm({ judgment, inputs }: Goal, mark: Mark = "?"): Node {
  const { form, outputs } = judgment;
  const isOutput = (part: Part): boolean => "slot" in part && outputs.includes(item(form.slots, part.slot));
  const whole = judgmentTerm(
    judgment,
    inputs,
    outputs.map(() => mark),
  );
  if (mark === "?") return whole;
  const first = form.parts.findIndex(isOutput);
  if (first >= 0 && form.parts.slice(first).some((part) => "slot" in part && !isOutput(part))) return whole;
  const kept = first < 0 ? [...form.parts] : form.parts.slice(0, first);
  for (
    let last = kept.at(-1);
    last && "terminal" in last && /^\p{Ps}$/u.test(last.terminal);
    last = kept.at(-1)
  )
    kept.pop();
  const last = kept.at(-1);
  const afterArrow =
    first >= 0 && last !== undefined && "terminal" in last && !/[\p{L}\p{Pe}]$/u.test(last.terminal);
  const parts = [...kept, { terminal: mark, spaced: !(afterArrow && mark === "∞") }];
  return new Node(arrangement(form.text, parts, form.slots), whole.args);
}

/** A goal with what becomes of it. */
export const fateTerm = (goal: Goal, fate: Fate): Node =>
  typeof fate === "string"
    ? goalTerm(goal, fate === "diverges" ? "∞" : "✗")
    : judgmentTerm(goal.judgment, goal.inputs, fate);

const BINDING: Readonly<Record<string, number>> = { "+": 1, "-": 1, "*": 2, "/": 2, "%": 2 };

const isNegation = (expression: Expression): boolean =>
  expression.kind === "arithmetic" &&
  expression.operator === "-" &&
  expression.left.kind === "literal" &&
  expression.left.value === 0;

/** Writes the parts of rules. */
export class RuleText {
  readonly #layout: Layout;

  constructor(layout: Layout) {
    this.#layout = layout;
  }

  /** An expression as a term that can be printed. Its metavariables and functions are names. */
  term(expression: Expression): Term {
    const write = (part: Expression): string => this.write(part);
    switch (expression.kind) {
      case "meta":
        return expression.name;
      case "literal":
        return typeof expression.value === "string" ? `"${expression.value}"` : expression.value;
      case "node":
        return new Node(
          expression.production,
          expression.args.map((arg) => this.term(arg)),
        );
      case "empty":
        return "∅";
      case "lookup":
        return `${write(expression.map)}(${write(expression.key)})`;
      case "update":
        return `${write(expression.map)}[${write(expression.key)} := ${write(expression.value)}]`;
      case "size":
        return `size(${write(expression.map)})`;
      case "substitute": {
        const { body, name, value } = expression;
        return `${body.kind === "node" ? `(${write(body)})` : write(body)}[${write(name)} := ${write(value)}]`;
      }
      case "arithmetic":
        return `(${write(expression)})`;
      case "test":
        return `(${write(expression.left)} ${expression.relation} ${write(expression.right)})`;
    }
  }

  write(expression: Expression): string {
    if (expression.kind !== "arithmetic") return this.#layout.write(this.term(expression)).text;
    const { operator, left, right } = expression;
    const operand = (part: Expression, least: number): string =>
      part.kind === "arithmetic" && !isNegation(part) && (BINDING[part.operator] ?? 0) < least
        ? `(${this.write(part)})`
        : this.write(part);
    if (isNegation(expression)) return `-${operand(right, 3)}`;
    const binding = BINDING[operator] ?? 0;
    return `${operand(left, binding)} ${operator} ${operand(right, binding + 1)}`;
  }

  /** With a `mark`, only the goal. */
  instance({ judgment, inputs, outputs }: Instance, mark?: Mark): Node {
    const terms = (all: readonly Expression[]): Term[] => all.map((each) => this.term(each));
    return mark
      ? goalTerm({ judgment, inputs: terms(inputs) }, mark)
      : judgmentTerm(judgment, terms(inputs), terms(outputs));
  }

  condition(condition: Condition, mark?: Mark): string {
    switch (condition.kind) {
      case "judgment":
        return this.#layout.write(this.instance(condition, mark)).text;
      case "match":
        return `where ${this.write(condition.pattern)} = ${this.write(condition.value)}`;
      case "test":
        return `where ${this.write(condition.left)} ${condition.relation} ${this.write(condition.right)}`;
      case "emit":
        return `emit ${this.write(condition.value)}`;
    }
  }
}
