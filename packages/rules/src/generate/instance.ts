import type { Condition, Judgment } from "../model/definition.js";
import { type Expression, partsOf } from "../model/expression.js";
import type { Sort } from "../model/grammar.js";
import { emptyMap } from "../terms/map.js";
import { belongs, item } from "../terms/term.js";
import type { Call } from "./functions.js";
import { Hole, isNode, isTerm, type Open, OpenNode, overlap, resolved } from "./open.js";

export interface OpenGoal {
  readonly kind: "goal";
  readonly judgment: Judgment;
  readonly inputs: readonly Open[];
  readonly outputs: readonly Open[];
  /** The id of the rule that asks, and the place of the premise. */
  readonly rule: number;
  readonly place: number;
}

export type Task =
  | OpenGoal
  | ({ readonly kind: "call" } & Call)
  | { readonly kind: "equal"; readonly left: Open; readonly right: Open }
  | { readonly kind: "member"; readonly node: OpenNode; readonly sort: Sort }
  /** A goal is solved. After a few solutions, the choices above `height` are given up. */
  | { readonly kind: "solved"; readonly height: number; left: number };

function clashes(pattern: Expression, term: Open): boolean {
  if (pattern.kind === "node") {
    if (term instanceof Hole) return term.sorts[0]?.heads.has(pattern.production) === false;
    return !isNode(term) || term.production !== pattern.production || anyClash(pattern.args, term.args);
  }
  if (pattern.kind === "literal") return !(term instanceof Hole) && term !== pattern.value;
  if (pattern.kind !== "meta") return false;
  if (term instanceof Hole) return term.sorts.some((sort) => overlap(sort, pattern.sort) === "none");
  return isTerm(term)
    ? !belongs(term, pattern.sort)
    : isNode(term) && !pattern.sort.heads.has(term.production);
}

/** Whether some pattern plainly differs from its term. */
export function anyClash(patterns: readonly Expression[], terms: readonly Open[]): boolean {
  for (let place = 0; place < patterns.length; place++)
    if (clashes(item(patterns, place), resolved(item(terms, place)))) return true;
  return false;
}

/** One use of a rule: its metavariables as holes, and its premises and functions as tasks. */
export class Instance {
  readonly tasks: Task[] = [];
  readonly #values: Map<string, Open>;

  constructor(values?: Iterable<readonly [string, Open]>) {
    this.#values = new Map(values);
  }

  open(expression: Expression): Open {
    if (expression.kind === "literal") return expression.value;
    if (expression.kind === "empty") return emptyMap(expression.sort);
    if (expression.kind === "meta") {
      const value = this.#values.get(expression.name) ?? new Hole([expression.sort]);
      this.#values.set(expression.name, value);
      return value;
    }
    const args = this.all(partsOf(expression));
    if (expression.kind === "node") return new OpenNode(expression.production, args);
    const result = new Hole([]);
    this.tasks.push({ kind: "call", expression, args, result });
    return result;
  }

  all(expressions: readonly Expression[]): Open[] {
    return expressions.map((each) => this.open(each));
  }

  /** Whether anything is known of a goal's terms. */
  isInformed(condition: Condition): boolean {
    const isKnown = (expression: Expression): boolean =>
      expression.kind !== "meta" || !(resolved(this.open(expression)) instanceof Hole);
    return (
      condition.kind === "judgment" && (condition.inputs.some(isKnown) || condition.outputs.some(isKnown))
    );
  }

  /** Adds the tasks of a rule's premise. `rule` is −1 for a guide. */
  require(condition: Condition, rule: number, place: number): void {
    const { tasks } = this;
    if (condition.kind === "judgment") {
      const inputs = this.all(condition.inputs);
      const at = tasks.length;
      const outputs = this.all(condition.outputs);
      tasks.splice(at, 0, { kind: "goal", judgment: condition.judgment, inputs, outputs, rule, place });
    } else if (condition.kind === "test")
      tasks.push({ kind: "call", expression: condition, args: this.all(partsOf(condition)), result: true });
    else if (condition.kind === "match") {
      // The match comes before the functions of its value, so that they know what to give.
      const at = tasks.length;
      const left = this.open(condition.value);
      tasks.splice(at, 0, { kind: "equal", left, right: this.open(condition.pattern) });
    }
  }
}
