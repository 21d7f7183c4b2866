import { printable, withinLimits } from "@coeval/core";
import { flowOf } from "../definition/modes.js";
import { derive } from "../engine/derive.js";
import { together } from "../engine/engine.js";
import { explainFailure } from "../engine/explain.js";
import { Allowance } from "../generate/runs.js";
import type { Workshop } from "../generate/workshop.js";
import { type Expression, metasIn } from "../model/expression.js";
import { type Goal, sameGoal } from "../terms/goal.js";
import { item, type Term } from "../terms/term.js";
import { listed } from "../text/problem.js";
import { fateTerm, goalTerm } from "../text/rule-text.js";
import type { Finding } from "./judge.js";

const WIDTH = 200;
const MOST_LINES = 30;
const FUEL = 100_000;
/** The names of rules stand in one column, unless a line is longer than this. */
const COLUMN = 70;

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/** Puts what became of a law's premises and claims into words. */
export class Account {
  readonly #workshop: Workshop;

  constructor(workshop: Workshop) {
    this.#workshop = workshop;
  }

  show(term: Term): string {
    return printable(this.#workshop.syntax.print(term, WIDTH).text);
  }

  premise(finding: Finding): string[] {
    const { claim, goal } = finding;
    if (goal) return this.#derivation(goal);
    return [`${claim.text}${this.#values(finding, this.#expressions(finding))}`];
  }

  claim(finding: Finding): string[] {
    const { claim, goal, solution } = finding;
    if (!goal || !solution) {
      const why =
        claim.kind === "match" || claim.kind === "test" ? "" : ", since one of its inputs is undefined";
      return [`${claim.text} is false${why}${this.#values(finding, this.#expressions(finding))}`];
    }
    const heading = `${claim.text} is false: ${this.show(goalTerm(goal))}`;
    if (solution.kind === "diverges")
      return [
        `${heading} diverges`,
        `  ${this.show(goalTerm(solution.recurrence.goal))} recurs inside itself`,
      ];
    if (solution.kind === "result") {
      if (claim.kind !== "judgment") return [`${heading} has a derivation, and so ends`];
      const gives = `${heading} gives ${this.show(together(solution.outputs))}`;
      const values = this.#values(finding, claim.outputs).replace(/^, with/, ", while");
      return [`${gives}${values || ", which does not match"}`, ...indented(this.#derivation(goal))];
    }
    if (claim.kind === "diverges") return [`${heading} goes wrong`];
    const stuck = solution.blame.goal;
    const why = explainFailure(this.#workshop.engine, stuck, new Allowance(FUEL), (term) => this.show(term));
    const where = sameGoal(stuck, goal) ? [] : [`It is stuck at ${this.show(goalTerm(stuck))}`];
    return [`${heading} has no derivation`, ...indented([...where, ...why])];
  }

  #expressions({ claim }: Finding): readonly Expression[] {
    const { built, matched } = flowOf(claim.kind === "diverges" ? claim.instance : claim);
    return [...matched, ...built];
  }

  #values({ bindings }: Finding, expressions: readonly Expression[]): string {
    const known = [...new Set(expressions.flatMap(metasIn).map(({ name }) => name))].flatMap((name) => {
      const value = bindings.values.get(name);
      return value === undefined ? [] : [`${name} = ${this.show(value)}`];
    });
    return known.length > 0 ? `, with ${listed(known, "and")}` : "";
  }

  /** Each conclusion, with its premises below it and further in. */
  #derivation(goal: Goal): string[] {
    const steps = withinLimits(
      () => derive(goal, this.#workshop.definition.grammar, new Allowance(FUEL)).steps,
      () => undefined,
    );
    if (!steps) return [`${this.show(goalTerm(goal))} has a derivation, which is too large to show`];
    const rows: { text: string; rule: string }[] = [];
    const waiting = [{ place: 0, depth: 0 }];
    for (let next = waiting.pop(); next; next = rows.length < MOST_LINES ? waiting.pop() : undefined) {
      const { conclusion, premises, rule } = item(steps, next.place);
      const depth = next.depth + 1;
      rows.push({ text: "  ".repeat(next.depth) + this.show(fateTerm(conclusion, conclusion.fate)), rule });
      waiting.push(...premises.map((place) => ({ place, depth })).reverse());
    }
    const column = Math.min(COLUMN, Math.max(...rows.map(({ text }) => text.length)));
    return [
      ...rows.map(({ text, rule }) => `${text.padEnd(column)}   [${rule}]`),
      ...(waiting.length > 0 ? ["…"] : []),
    ];
  }
}
