import { withinLimits } from "@coeval/core";
import { type Attempt, apply } from "../engine/apply.js";
import type { Rule } from "../model/definition.js";
import type { Expression } from "../model/expression.js";
import type { Grammar } from "../model/grammar.js";
import { type Fate, type Goal, GoalMap } from "../terms/goal.js";
import { belongs, item, Node, type Term } from "../terms/term.js";
import { Allowance } from "./runs.js";

/** A goal that has been met. One that is still pending when it is met again diverges. */
export interface Met {
  fate: Fate;
  /** The rule that gave its fate, or the last that failed on it, or −1. */
  rule: number;
  /** The same for the innermost goal along its first premises, which for a small step is the redex. */
  core: number;
  /** The place of the premise at which that rule failed. */
  premise?: number;
  /** When it was met and when it was decided, on a clock that counts both. */
  readonly from: number;
  to: number;
}

export interface Span {
  readonly from: number;
  readonly now: number;
}

export interface Listener {
  /** A rule gave a goal its result, or made it diverge. */
  applied(goal: Goal, attempt: Attempt, premises: readonly Met[], span: Span): void;
  /** The fuel ran out in the last premise of this rule, after the others had held. */
  unfinished(rule: Rule): void;
  /** `blame` is the premise that went wrong first, if one did. */
  failed(goal: Goal, met: Met, blame: Met | undefined): void;
}

function mayMatch(pattern: Expression, term: Term): boolean {
  if (pattern.kind !== "node") return pattern.kind !== "meta" || belongs(term, pattern.sort);
  if (!(term instanceof Node) || term.production !== pattern.production) return false;
  return allMayMatch(pattern.args, term.args);
}

function allMayMatch(patterns: readonly Expression[], terms: readonly Term[]): boolean {
  for (let place = 0; place < patterns.length; place++)
    if (!mayMatch(item(patterns, place), item(terms, place))) return false;
  return true;
}

/** Follows goals rule by rule. Unlike a derivation, it tries every rule, so that each that applies is seen. */
export class Walk {
  readonly #grammar: Grammar;
  #met = new GoalMap<Met>();
  /** The rules that wait for a goal, each with the number of its goals that are decided. */
  readonly #open: [Rule, number][] = [];
  #clock = 0;

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
  }

  /** Nothing if it takes more goals than the fuel. A goal that was met before is not followed again. */
  follow(root: Goal, fuel: number, listener?: Listener): Met | undefined {
    const meter = new Allowance(fuel);
    const waiting: Generator<Goal, Met, Met>[] = [];
    const meet = (goal: Goal): Met => {
      const known = this.#met.get(goal);
      if (known) return known;
      meter.step();
      const met: Met = { fate: "diverges", rule: -1, core: -1, from: ++this.#clock, to: Infinity };
      this.#met.set(goal, met);
      waiting.push(this.#decide(goal, met, meter, listener));
      return met;
    };
    return withinLimits(
      () => {
        let reply = meet(root);
        for (let top = waiting.at(-1); top; top = waiting.at(-1)) {
          const next = top.next(reply);
          if (next.done) waiting.pop();
          reply = next.done ? next.value : meet(next.value);
        }
        return reply;
      },
      () => {
        for (const [rule, decided] of this.#open.splice(0))
          if (
            rule.premises.filter(({ kind }) => kind === "judgment").length === decided + 1 &&
            rule.premises.at(-1)?.kind === "judgment"
          )
            listener?.unfinished(rule);
        // The goals that were cut short must not pass for ones that diverge.
        this.#met = new GoalMap();
        return undefined;
      },
    );
  }

  *#decide(goal: Goal, met: Met, meter: Allowance, listener?: Listener): Generator<Goal, Met, Met> {
    let fate: Fate = "wrong";
    let blame: Met | undefined;
    const rules = goal.judgment.rules.filter(({ conclusion }) => allMayMatch(conclusion.inputs, goal.inputs));
    for (const rule of rules) {
      const application = apply(rule, goal, this.#grammar, meter);
      const premises: Met[] = [];
      let next = application.next("wrong");
      while (!next.done) {
        this.#open.push([rule, premises.length]);
        const premise = yield next.value;
        this.#open.pop();
        premises.push(premise);
        next = application.next(premise.fate);
      }
      const attempt = next.value;
      if (!attempt) continue;
      if (attempt.kind !== "fails") {
        fate = attempt.kind === "result" ? attempt.outputs : "diverges";
        met.rule = rule.id;
        met.core = premises[0]?.core ?? rule.id;
        listener?.applied(goal, attempt, premises, { from: met.from, now: this.#clock });
      } else if (fate === "wrong") {
        met.rule = rule.id;
        met.premise = attempt.premise && rule.premises.indexOf(attempt.premise);
        blame = premises.find((premise) => premise.fate === "wrong") ?? blame;
      }
    }
    met.fate = fate;
    met.to = ++this.#clock;
    if (fate !== "wrong") return met;
    met.core = blame?.core ?? met.rule;
    listener?.failed(goal, met, blame);
    return met;
  }
}
