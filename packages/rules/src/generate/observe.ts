import { withinLimits } from "@coeval/core";
import { flowOf } from "../definition/modes.js";
import { type Attempt, apply } from "../engine/apply.js";
import type { Engine } from "../engine/engine.js";
import type { Rule } from "../model/definition.js";
import { type Expression, isFunction, metasIn, partsOf } from "../model/expression.js";
import { subjectOf } from "../model/subject.js";
import { freeIn, variable } from "../terms/free.js";
import { type Fate, type Goal, GoalMap } from "../terms/goal.js";
import { lookup } from "../terms/map.js";
import { identical } from "../terms/order.js";
import { belongs, FiniteMap, isInteger, item, Node, type Term } from "../terms/term.js";
import { type Feature, major, minor, pairFeature } from "./features.js";
import { Allowance } from "./runs.js";

/** A goal that has been met. One that is still pending when it is met again diverges. */
interface Met {
  fate: Fate;
  /** The rule that gave its fate, or failed on it. */
  rule: number;
  /** The same for the innermost goal along its first premises, which for a small step is the redex. */
  core: number;
}

interface Outline {
  readonly functions: readonly Expression[];
  /** The metavariables of its subject that it never looks at. */
  readonly skipped: readonly string[];
  /** The places of the premises that are judgments. */
  readonly goals: readonly number[];
}

const outlines = new WeakMap<Rule, Outline>();

const functionsIn = (expression: Expression): Expression[] => [
  ...(isFunction(expression) ? [expression] : []),
  ...partsOf(expression).flatMap(functionsIn),
];

function outlineOf(rule: Rule): Outline {
  const known = outlines.get(rule);
  if (known) return known;
  const { premises, conclusion } = rule;
  const built = [
    ...premises.flatMap((premise) => (premise.kind === "test" ? [premise] : flowOf(premise).built)),
    ...conclusion.outputs,
  ];
  const used = new Set(built.flatMap(metasIn).map(({ name }) => name));
  const subject = conclusion.inputs[subjectOf(conclusion.judgment)];
  const outline = {
    functions: built.flatMap(functionsIn),
    skipped: (subject ? metasIn(subject) : []).map(({ name }) => name).filter((name) => !used.has(name)),
    goals: [...premises.keys()].filter((place) => premises[place]?.kind === "judgment"),
  };
  outlines.set(rule, outline);
  return outline;
}

function mayMatch(pattern: Expression, term: Term): boolean {
  if (pattern.kind !== "node") return pattern.kind !== "meta" || belongs(term, pattern.sort);
  if (!(term instanceof Node) || term.production !== pattern.production) return false;
  return pattern.args.every((arg, place) => mayMatch(arg, item(term.args, place)));
}

const signOf = (n: number | bigint): number => (n < 0 ? -1 : n > 0 ? 1 : 0);

function kindOf(term: Term): number {
  if (typeof term === "object")
    return term instanceof Node ? term.production.id : -10 - Math.min(term.size, 3);
  return isInteger(term) ? signOf(term) - 2 : typeof term === "string" ? -4 : term ? -5 : -6;
}

const magnitudeOf = (n: number | bigint): number =>
  [2 ** 31, 2 ** 53, 2 ** 63].filter((bound) => n >= bound || n < -bound).length;

/** 0, 1, 2, 3, and then one class for each power of 3. */
export const scaleOf = (count: number): number =>
  count < 4
    ? count
    : 3 + [4, 12, 36, 110, 330, 1001, 3000, 9000, 27_000].filter((bound) => count >= bound).length;

/** Follows goals rule by rule, for a short way, and notes what they do. */
export class Observation {
  readonly features = new Set<Feature>();
  /** The ids of the rules that gave a goal its result, or made it diverge. */
  readonly used = new Set<number>();
  readonly #engine: Engine;
  #met = new GoalMap<Met>();
  readonly #repeats = new Map<number, Map<Term, number>>();
  readonly #aside: { readonly rule: number; readonly goal: Goal }[] = [];
  readonly #lastCore: number[] = [];
  #meter = new Allowance(0);
  /** Tells apart the features of runs that end differently: what a run did shows best if it has a result. */
  #ending = 0;
  #noting = true;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  follow(goal: Goal, fate: Fate | undefined, fuel: number): void {
    this.#ending = fate === undefined ? 3 : fate === "diverges" ? 2 : fate === "wrong" ? 1 : 0;
    this.#noting = true;
    this.#solve(goal, fuel);
    for (const [rule, counts] of this.#repeats) {
      const most = Math.max(...counts.values());
      if (most > 1) this.#note(1, rule, scaleOf(most));
    }
    this.#repeats.clear();
    // What would the parts that a rule passed over have done?
    this.#noting = false;
    for (const { rule, goal: skipped } of this.#aside.splice(0).slice(0, 4)) {
      const met = this.#solve(skipped, 30);
      if (met?.fate === "wrong") this.#note(2, rule, met.core);
      else if (met) this.features.add(minor(2, rule, met.rule));
    }
  }

  #note(...parts: readonly number[]): void {
    this.features.add((this.#ending === 0 ? major : minor)(this.#ending, ...parts));
  }

  #solve(root: Goal, fuel: number): Met | undefined {
    this.#meter = new Allowance(fuel);
    const waiting: Generator<Goal, Met, Met>[] = [];
    const meet = (goal: Goal): Met => {
      const known = this.#met.get(goal);
      if (known) return known;
      this.#meter.step();
      const met: Met = { fate: "diverges", rule: -1, core: -1 };
      this.#met.set(goal, met);
      waiting.push(this.#decide(goal, met));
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
        // The goals that were cut short must not pass for ones that diverge.
        this.#met = new GoalMap();
        return undefined;
      },
    );
  }

  *#decide(goal: Goal, met: Met): Generator<Goal, Met, Met> {
    let fate: Fate = "wrong";
    let blame: Met | undefined;
    for (const rule of goal.judgment.rules) {
      if (!rule.conclusion.inputs.every((pattern, place) => mayMatch(pattern, item(goal.inputs, place))))
        continue;
      const application = apply(rule, goal, this.#engine.definition.grammar, this.#meter);
      const premises: Met[] = [];
      let next = application.next("wrong");
      while (!next.done) {
        const premise = yield next.value;
        premises.push(premise);
        next = application.next(premise.fate);
      }
      const attempt = next.value;
      if (!attempt) continue;
      if (attempt.kind !== "fails") {
        fate = attempt.kind === "result" ? attempt.outputs : "diverges";
        [met.rule, met.core] = [rule.id, premises[0]?.core ?? rule.id];
        if (this.#noting) this.#applied(goal, attempt, premises);
      } else if (fate === "wrong") {
        met.rule = rule.id;
        blame = premises.find((premise) => premise.fate === "wrong") ?? blame;
      }
    }
    met.fate = fate;
    if (fate !== "wrong") return met;
    const subject = goal.inputs[subjectOf(goal.judgment)] ?? 0;
    met.core = blame?.core ?? (met.rule >= 0 ? met.rule : 1000 + kindOf(subject));
    if (this.#noting)
      this.features.add(blame ? minor(3, met.rule, blame.rule) : major(3, goal.judgment.id, met.core));
    return met;
  }

  #applied(goal: Goal, { rule, bindings }: Attempt, premises: readonly Met[]): void {
    const { features } = this;
    const { id } = rule;
    const { functions, skipped, goals } = outlineOf(rule);
    this.used.add(id);
    this.#note(4, id);
    for (const [place, premise] of premises.entries()) {
      features.add(pairFeature(id, item(goals, place), premise.rule));
      if (premise.core !== premise.rule) features.add(minor(5, id, place, premise.core));
    }
    if (premises.length === 0) {
      features.add(minor(6, id, this.#lastCore[goal.judgment.id] ?? -1));
      this.#lastCore[goal.judgment.id] = id;
    }
    let place = 0;
    for (const value of bindings.values.values()) features.add(minor(7, id, place++, kindOf(value)));
    for (const [which, call] of functions.entries()) {
      const args = bindings.buildAll(partsOf(call));
      if (args) this.#called(call, args, id, which);
    }
    const at = subjectOf(goal.judgment);
    const subject = goal.inputs[at];
    if (subject instanceof Node) {
      const counts = this.#repeats.get(id) ?? new Map<Term, number>();
      this.#repeats.set(id, counts.set(subject, (counts.get(subject) ?? 0) + 1));
    }
    for (const name of skipped) {
      const part = bindings.values.get(name);
      if (part !== undefined && belongs(part, item(goal.judgment.inputs, at).sort))
        this.#aside.push({ rule: id, goal: { judgment: goal.judgment, inputs: goal.inputs.with(at, part) } });
    }
  }

  /** The edges of each function: signs and remainders, keys that are already there, names that could be captured. */
  #called(call: Expression, [a, b, c]: readonly Term[], rule: number, which: number): void {
    if (isInteger(a) && isInteger(b)) {
      const divides = call.kind === "arithmetic" && (call.operator === "/" || call.operator === "%");
      const edge = divides ? b !== 0 && BigInt(a) % BigInt(b) === 0n : a === b;
      const order = call.kind === "test" && a < b;
      this.#note(8, rule, which, signOf(a), signOf(b), Number(edge), Number(order));
      this.#note(9, rule, which, Math.max(magnitudeOf(a), magnitudeOf(b)));
    } else if (a instanceof FiniteMap && b !== undefined) {
      const old = lookup(a, b);
      const change = old === undefined ? 0 : c === undefined || identical(old, c) ? 1 : 2;
      const reshaped = old !== undefined && c !== undefined && kindOf(old) !== kindOf(c);
      this.#note(10, rule, which, change, Number(reshaped), Math.min(a.size, 3));
    } else if (call.kind === "substitute" && a !== undefined && b !== undefined && c !== undefined) {
      const free = (term: Term): readonly string[] =>
        typeof term === "object"
          ? freeIn(term)
          : typeof term === "string"
            ? [variable(call.space, term)]
            : [];
      const occurs = Number(free(a).includes(variable(call.space, b)));
      this.#note(11, rule, which, occurs, Math.min(free(c).length, 1));
      this.features.add(minor(12, rule, which, occurs, kindOf(a)));
    }
  }
}
