import { ConflictingRules, isLimitReached, type Meter, printable } from "@coeval/core";
import type { Definition } from "../model/definition.js";
import type { Fate, Goal } from "../terms/goal.js";
import { item, Node, type Term } from "../terms/term.js";
import { listed } from "../text/problem.js";
import { tupleOf } from "../text/reader.js";
import { goalTerm } from "../text/rule-text.js";
import type { Syntax } from "../text/syntax.js";
import { Blamer } from "./blame.js";
import { compile } from "./compile.js";
import type { Answer } from "./fork.js";
import { type Ending, type Machine, Run } from "./run.js";

/** How a goal ends, where the definition is not at fault. */
export type Solution = Exclude<Ending, { kind: "conflict" }>;

/** Two rules disagree on `goal`. */
export class Conflict extends ConflictingRules {
  readonly goal: Goal;
  /** For each of the two answers, the names of the rules that were left when it was found. */
  readonly rules: readonly (readonly string[])[];

  constructor(message: string, goal: Goal, rules: readonly (readonly string[])[]) {
    super(message);
    this.goal = goal;
    this.rules = rules;
  }
}

const WIDTH = 300;
const MOST_EVENTS_SHOWN = 10;

/** Several terms as one. */
export const together = (terms: readonly Term[]): Term =>
  terms.length === 1 ? item(terms, 0) : new Node(tupleOf(terms.length), terms);

export const fateOf = (solution: Solution): Fate =>
  solution.kind === "result" ? solution.outputs : solution.kind;

/** Runs the goals of one definition. Its code is generated on first use. */
export class Engine {
  readonly definition: Definition;
  readonly #syntax: Syntax;
  #machine: Machine | undefined;

  constructor(definition: Definition, syntax: Syntax) {
    this.definition = definition;
    this.#syntax = syntax;
  }

  /** Yields the events a few at a time. Each goal takes a step of the meter. Throws `LimitReached` and `Conflict`. */
  *follow(goal: Goal, meter: Meter): Generator<readonly Term[], Solution, void> {
    const { definition } = this;
    this.#machine ??= {
      judgments: definition.judgments,
      code: compile(definition),
      blamer: new Blamer(definition.grammar),
    };
    const run = new Run(this.#machine, goal, meter);
    for (;;) {
      let ending: Ending | undefined;
      try {
        ending = run.advance();
      } catch (thrown) {
        yield run.events.deliver();
        if (!run.recurrence || !isLimitReached(thrown)) throw thrown;
        return { kind: "diverges", recurrence: run.recurrence };
      }
      const events = run.events.deliver();
      if (events.length > 0) yield events;
      if (ending?.kind === "conflict") throw this.#conflict(ending.goal, ending.answers);
      if (ending) return ending;
    }
  }

  /** The same, with the events handed to `onEvent`. */
  solve(goal: Goal, meter: Meter, onEvent?: (event: Term) => void): Solution {
    const run = this.follow(goal, meter);
    for (let next = run.next(); ; next = run.next()) {
      if (next.done) return next.value;
      if (onEvent) for (const event of next.value) onEvent(event);
    }
  }

  #conflict(goal: Goal, answers: readonly [Answer, Answer]): Conflict {
    const show = (term: Term): string => printable(this.#syntax.print(term, WIDTH).text);
    const names = answers.map(({ rules }) => rules.flatMap((id) => this.definition.rules[id]?.name ?? []));
    const emitting = answers.some(({ events }) => events.length > 0);
    const lines = answers.map(({ outputs, events }, place) => {
      const shown =
        events.slice(0, MOST_EVENTS_SHOWN).map(show).join(", ") +
        (events.length > MOST_EVENTS_SHOWN ? ", …" : "");
      const what = outputs === "diverges" ? "diverges" : `gives ${show(together(outputs))}`;
      return `  by ${listed(item(names, place))} it ${what}${emitting ? `, and emits ${shown || "nothing"}` : ""}`;
    });
    const advice = "  Rules have no order, so add a premise to one of them that rules this goal out.";
    return new Conflict(
      [`two rules disagree on the goal ${show(goalTerm(goal))}`, ...lines, advice].join("\n"),
      goal,
      names,
    );
  }
}
