import type { Grammar } from "../../model/grammar.js";
import { item } from "../../terms/term.js";
import type { Pattern } from "../certificate.js";
import { Undecided } from "../polynomial.js";
import type { Symbolic, SymbolicGoal } from "../symbolic.js";
import type { Derived, Waiting } from "../tree.js";
import { clashes, OpenBindings } from "./bindings.js";
import type { Values } from "./values.js";

export type Outcome = Derived | "diverges" | "wrong";

/** That a goal is the instance of a pattern whose holes are `witnesses`. */
export interface Use {
  readonly place: number;
  readonly pattern: Pattern;
  readonly witnesses: readonly Symbolic[];
}

export interface Guide {
  /** Asked of each premise's goal, with the number of goals before it. Without a use, its rules are applied. */
  meet(goal: SymbolicGoal, count: number): Use | undefined;
  /** Told when the rules of a goal have all been applied. */
  leave?(outcome: Outcome): void;
  /** Whether derivations are kept. */
  readonly records: boolean;
  /** A search may pass over the branch in which a summary's goal diverges. The checker never does. */
  readonly isHasty?: boolean;
}

const WORK_PER_GOAL = 6;

/** Runs a goal along one path. It applies every rule that matches, so that none can give a result unseen. */
export class SymbolicRun {
  readonly #values: Values;
  readonly #grammar: Grammar;
  readonly #guide: Guide;
  readonly #waiting: Waiting[] = [];

  constructor(values: Values, grammar: Grammar, guide: Guide) {
    this.#values = values;
    this.#grammar = grammar;
    this.#guide = guide;
  }

  /** The root's own rules are always applied, so a pattern cannot rest on itself. */
  solve(root: SymbolicGoal): Outcome {
    const stack = [this.#apply(root)];
    let outcome: Outcome = "wrong";
    for (let count = 1, top = stack.at(-1); top; top = stack.at(-1)) {
      const next: IteratorResult<SymbolicGoal, Outcome> = top.next(outcome);
      if (next.done) {
        outcome = next.value;
        stack.pop();
        this.#guide.leave?.(outcome);
        continue;
      }
      this.#values.path.setting.worker.work(WORK_PER_GOAL);
      const use = this.#guide.meet(next.value, count);
      if (use) outcome = this.#use(next.value, use, count);
      else stack.push(this.#apply(next.value));
      count++;
    }
    return outcome;
  }

  #use(goal: SymbolicGoal, { place, pattern, witnesses }: Use, id: number): Outcome {
    if (pattern.fails) return "wrong";
    const { path } = this.#values;
    const waiting = this.#guide.records ? [...this.#waiting] : [];
    const move = { kind: "use", id, pattern: place, goal, witnesses, waiting } as const;
    const branch = path.choose(Math.max(1, pattern.results.length + (this.#guide.isHasty ? 0 : 1)));
    const result = pattern.results[branch];
    const { terms } = path.assume(result ?? { holes: [], terms: [], facts: [] }, witnesses, { move, branch });
    return result ? { kind: "summary", id, pattern: place, goal, outputs: terms } : "diverges";
  }

  *#apply(goal: SymbolicGoal): Generator<SymbolicGoal, Outcome, Outcome> {
    const values = this.#values;
    const { records } = this.#guide;
    const asked: [SymbolicGoal, Outcome][] = [];
    let found: Outcome = "wrong";
    for (const rule of goal.judgment.rules) {
      if (clashes(values, rule.conclusion.inputs, goal.inputs)) continue;
      const bindings = new OpenBindings(values, this.#grammar);
      const premises: Derived[] = [];
      let [holds, diverges] = [bindings.match(rule.conclusion.inputs, goal.inputs), false];
      for (let place = 0; holds && place < rule.premises.length; place++) {
        const premise = item(rule.premises, place);
        if (premise.kind !== "judgment") {
          holds = bindings.holds(premise);
          continue;
        }
        const { judgment } = premise;
        const inputs = bindings.build(premise.inputs);
        let outcome = inputs
          ? asked.find(([each]) => each.judgment === judgment && values.areAllAlike(each.inputs, inputs))?.[1]
          : "wrong";
        if (inputs && !outcome) {
          if (records)
            this.#waiting.push({
              goal,
              rule,
              premise,
              bindings: new Map(bindings.known),
              premises: [...premises],
            });
          outcome = yield { judgment, inputs };
          this.#waiting.pop();
          asked.push([{ judgment, inputs }, outcome]);
        }
        diverges = outcome === "diverges";
        holds = typeof outcome === "object" && bindings.match(premise.outputs, outcome.outputs);
        if (records && typeof outcome === "object") premises.push(outcome);
      }
      const outputs = holds && bindings.build(rule.conclusion.outputs);
      if (!outputs && !diverges) continue;
      const own: Outcome = outputs
        ? { kind: "rule", goal, rule, bindings: bindings.known, premises, outputs }
        : "diverges";
      if (found === "wrong") found = own;
      else if (!this.#agree(found, own)) throw new Undecided(`${rule.name} may disagree with another rule`);
    }
    return found;
  }

  #agree(a: Outcome, b: Outcome): boolean {
    if (typeof a === "string" || typeof b === "string") return a === b;
    return a.outputs.every((output, place) => this.#values.areEqual(output, item(b.outputs, place), true));
  }
}
