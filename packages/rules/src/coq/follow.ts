import { type Meter, Refusal } from "@coeval/core";
import { Bindings } from "../engine/apply.js";
import { type Expression, partsOf } from "../model/expression.js";
import type { Grammar } from "../model/grammar.js";
import type { Fate, Goal } from "../terms/goal.js";
import { belongs, fold, headOf, item, Node, type Term } from "../terms/term.js";
import type { Clause, Need, Pattern, Step } from "./clause.js";

/** Coq substitutes in terms as trees, without their sharing. This is for all the substitutions of a proof. */
const MOST_NODES = 20_000_000;

/** How a clause ends on a goal. `values` has those of its variables so far. */
export type Ending = { readonly values: ReadonlyMap<string, Term>; readonly tested: readonly Step[] } & (
  | { readonly kind: "result"; readonly outputs: readonly Term[] }
  | { readonly kind: "diverges" | "fails" }
  | { readonly kind: "refuted"; readonly need: Need }
);

/** Runs clauses step by step as Coq will, to learn the values of their variables. */
export class Follower {
  readonly #grammar: Grammar;
  readonly #meter: Meter;
  readonly #sizes = new Map<Term, number>();
  #substituted = 0;

  constructor(grammar: Grammar, meter: Meter) {
    this.#grammar = grammar;
    this.#meter = meter;
  }

  /** It yields the goal of each premise, and is told its fate. `tested` has each step that it came to. */
  *follow(clause: Clause, goal: Goal): Generator<Goal, Ending, Fate> {
    const bindings = new Bindings(this.#grammar, this.#meter);
    const { values } = bindings;
    const tested: Step[] = [];
    const matches = (patterns: readonly Pattern[], terms: readonly Term[]): boolean =>
      patterns.every((pattern, place) => {
        const term = item(terms, place);
        if (pattern.kind === "boolean") return term === pattern.value;
        if (pattern.kind === "node")
          return (
            term instanceof Node && term.production === pattern.production && matches(pattern.args, term.args)
          );
        values.set(pattern.variable.key, term);
        return pattern.variable.type.heads.has(headOf(term));
      });
    const fails = { kind: "fails", values, tested } as const;
    if (!matches(clause.inputs, goal.inputs)) return fails;
    for (const step of clause.steps) {
      tested.push(step);
      if (step.kind === "need") {
        const { source } = step;
        const [term] =
          source.kind === "test" ? this.#build([source], bindings) : [values.get(source.variable.key)];
        const holds =
          source.kind === "test" ? term === true : term !== undefined && belongs(term, source.sort);
        if (!holds) return { kind: "refuted", need: step, values, tested };
      } else if (step.kind === "ask") {
        const { judgment, inputs } = step.premise;
        const fate = yield { judgment, inputs: this.#build(inputs, bindings) };
        if (fate === "diverges") return { kind: fate, values, tested };
        if (fate === "wrong" || !matches(step.outputs, fate)) return fails;
      } else if (step.kind === "let") {
        const built = this.#build([step.source], bindings);
        if (built.length === 0 || !matches([step.pattern], built)) return fails;
      }
    }
    return { kind: "result", outputs: this.#build(clause.rule.conclusion.outputs, bindings), values, tested };
  }

  /** No terms if a function is undefined. */
  #build(expressions: readonly Expression[], bindings: Bindings): Term[] {
    for (const expression of expressions) this.#weigh(expression, bindings);
    return bindings.buildAll(expressions) ?? [];
  }

  #weigh(expression: Expression, bindings: Bindings): void {
    for (const part of partsOf(expression)) this.#weigh(part, bindings);
    if (expression.kind !== "substitute") return;
    for (const term of bindings.buildAll([expression.body, expression.value]) ?? [])
      this.#substituted += fold<number>(
        term,
        (_, sizes) => sizes.reduce((sum, size) => sum + size, 1),
        this.#sizes,
      );
    if (this.#substituted > MOST_NODES)
      throw new Refusal(
        `the run substitutes in over ${MOST_NODES} nodes as trees, which is too much for Coq to check`,
      );
  }
}
