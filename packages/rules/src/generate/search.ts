import type { Engine } from "../engine/engine.js";
import type { Condition, Judgment, Rule } from "../model/definition.js";
import { type Expression, type Meta, partsOf } from "../model/expression.js";
import type { Shape, Sort } from "../model/grammar.js";
import { subjectOf } from "../model/subject.js";
import { emptyMap } from "../terms/map.js";
import { belongs, item, type Term } from "../terms/term.js";
import type { Dice } from "./dice.js";
import { type Coverage, pairFeature } from "./features.js";
import { type Call, Functions } from "./functions.js";
import { Hole, isNode, isTerm, type Open, OpenNode, overlap, resolved, Spent, Store } from "./open.js";
import { Allowance, fateWithin } from "./runs.js";

/** Conditions to solve. If they are `loose`, they only lead the way, and a goal that does not end is welcome too. */
export interface Guide {
  readonly conditions: readonly Condition[];
  readonly loose: boolean;
}

interface OpenGoal {
  readonly kind: "goal";
  readonly judgment: Judgment;
  readonly inputs: readonly Open[];
  readonly outputs: readonly Open[];
  /** The rule that asks, and the place of the premise. */
  readonly asker: readonly [rule: number, premise: number];
}

type Task =
  | OpenGoal
  | ({ readonly kind: "call" } & Call)
  | { readonly kind: "equal"; readonly left: Open; readonly right: Open }
  | { readonly kind: "member"; readonly node: OpenNode; readonly sort: Sort }
  /** A goal is solved. After a few solutions, the choices above `height` are given up. */
  | { readonly kind: "solved"; readonly height: number; left: number };

/** What is left to do. A task fails once the search has taken `until` steps. */
type Agenda = { readonly task: Task; readonly until: number; readonly rest: Agenda } | null;

/** Calls that say that two terms differ. They wait until the rest is solved. */
type Waiting = readonly Call[];

interface State {
  readonly agenda: Agenda;
  readonly waiting: Waiting;
}

const GOAL_FUEL = 600;
/** A hole may grow this far past its size where nothing smaller will do. */
const SLACK = 5;
const TASTES = [0.1, 1, 1, 1, 1, 5];

/** Whether a pattern and a term plainly differ. */
function clashes(pattern: Expression, open: Open): boolean {
  const term = resolved(open);
  if (pattern.kind === "meta") {
    if (term instanceof Hole) return term.sorts.some((sort) => overlap(sort, pattern.sort) === "none");
    return isTerm(term)
      ? !belongs(term, pattern.sort)
      : isNode(term) && !pattern.sort.heads.has(term.production);
  }
  if (pattern.kind === "literal") return !(term instanceof Hole) && term !== pattern.value;
  if (pattern.kind !== "node") return false;
  if (term instanceof Hole) return term.sorts.some((sort) => !sort.heads.has(pattern.production));
  return (
    !isNode(term) ||
    term.production !== pattern.production ||
    pattern.args.some((arg, place) => clashes(arg, item(term.args, place)))
  );
}

/** One use of a rule: its metavariables as holes, and its premises and functions as tasks. */
class Instance {
  readonly tasks: Task[] = [];
  readonly #values: Map<string, Open>;

  constructor(values: Iterable<readonly [string, Open]> = []) {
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

  /** `rule` is −1 for a guide. */
  require(conditions: readonly Condition[], rule: number): void {
    const { tasks } = this;
    for (const [place, condition] of conditions.entries()) {
      if (condition.kind === "judgment") {
        const inputs = this.all(condition.inputs);
        const at = tasks.length;
        const outputs = this.all(condition.outputs);
        tasks.splice(at, 0, {
          kind: "goal",
          judgment: condition.judgment,
          inputs,
          outputs,
          asker: [rule, place],
        });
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
}

/**
 * Runs rules backwards, as in Fetscher and others, "Making random judgments": it chooses rules at random, and
 * unification fills in the terms that they need. It is not trusted. What it finds is run forwards before it counts.
 */
export class Search {
  readonly #engine: Engine;
  readonly #dice: Dice;
  readonly #coverage: Coverage;
  readonly #store: Store;
  readonly #functions: Functions;
  readonly #choices: { readonly options: Iterator<State | false, void>; readonly mark: number }[] = [];
  /** Each search likes some rules and shuns others, so that a few rules meet each other often. */
  readonly #tastes: number[] = [];
  #steps = 0;
  #loose = false;

  constructor(engine: Engine, dice: Dice, coverage: Coverage) {
    this.#engine = engine;
    this.#dice = dice;
    this.#coverage = coverage;
    this.#store = new Store(dice);
    this.#functions = new Functions(this.#store, dice);
  }

  /** Fills the holes of `terms`, which are the values of `inputs`, within a number of steps. */
  fill(inputs: readonly Meta[], terms: readonly Open[], guide: Guide, steps: number): Term[] | undefined {
    const instance = new Instance(inputs.map(({ name }, place) => [name, item(terms, place)]));
    instance.require(guide.conditions, -1);
    this.#loose = guide.loose;
    const unlessSpent = <A>(work: () => A, otherwise: A): A => {
      try {
        return work();
      } catch (thrown) {
        if (thrown instanceof Spent) return otherwise;
        throw thrown;
      }
    };
    const start = { agenda: this.#before(instance.tasks, Infinity, null), waiting: [] };
    if (!unlessSpent(() => this.#run(start, steps), guide.loose)) return undefined;
    this.#store.renew();
    const filled = unlessSpent(() => terms.flatMap((term) => this.#store.close(term) ?? []), []);
    return filled.length === terms.length ? filled : undefined;
  }

  #run(start: State, steps: number): boolean {
    const [choices, store] = [this.#choices, this.#store];
    for (let state: State | false = start; ; ) {
      if (state) {
        const { agenda, waiting }: State = state;
        if (!agenda && waiting.length === 0) return true;
        if (++this.#steps > steps) return this.#loose;
        if (!agenda || this.#steps <= agenda.until)
          choices.push({ options: this.#options(state), mark: store.mark });
      }
      const choice = choices.at(-1);
      if (!choice) return this.#loose && (store.undo(0) ?? true);
      store.undo(choice.mark);
      const next = choice.options.next();
      if (next.done) choices.pop();
      state = next.value ?? false;
    }
  }

  /** The memberships that unification has left come first. */
  #before(tasks: readonly Task[], until: number, rest: Agenda): Agenda {
    const members = this.#store.memberships.splice(0).map((each): Task => ({ kind: "member", ...each }));
    return [...members, ...tasks].reduceRight<Agenda>((later, task) => ({ task, until, rest: later }), rest);
  }

  *#options({ agenda, waiting }: State): Generator<State | false, void> {
    const store = this.#store;
    if (!agenda) {
      for (const solved of this.#functions.solve(item(waiting, 0)))
        yield solved && { agenda: this.#before([], Infinity, null), waiting: waiting.slice(1) };
      return;
    }
    const { task, until, rest } = agenda;
    const onwards = (): State | false =>
      waiting.every(({ args }) => resolved(item(args, 0)) !== resolved(item(args, 1))) && {
        agenda: this.#before([], until, rest),
        waiting,
      };
    switch (task.kind) {
      case "solved":
        if (--task.left === 0) this.#choices.length = Math.min(this.#choices.length, task.height);
        return yield onwards();
      case "equal":
        return yield store.unify(task.left, task.right) && onwards();
      case "member": {
        const shapes = task.node.production.shapes.filter(({ bit }) => bit & task.sort.subsets);
        const start = this.#dice.random.below(shapes.length);
        for (let turn = 0; turn < shapes.length; turn++) {
          const { args } = item(shapes, (start + turn) % shapes.length);
          yield args.every((shape, place) => this.#shape(item(task.node.args, place), shape)) && onwards();
        }
        return;
      }
      case "call":
        if (task.expression.kind === "test" && task.expression.relation === "≠" && task.result === true)
          if (task.args.some((arg) => store.closed(arg) === undefined))
            return yield { agenda: rest, waiting: [...waiting, task] };
        for (const solved of this.#functions.solve(task)) yield solved && onwards();
        return;
      case "goal": {
        const inputs = task.inputs.flatMap((input) => store.closed(input) ?? []);
        if (inputs.length < task.inputs.length) return yield* this.#byRules(task, until, rest, waiting);
        const fate = fateWithin(this.#engine, { judgment: task.judgment, inputs }, new Allowance(GOAL_FUEL));
        if (fate === undefined || fate === "diverges")
          return yield this.#loose && { agenda: null, waiting: [] };
        yield fate !== "wrong" &&
          task.outputs.every((each, place) => store.unify(each, item(fate, place))) &&
          onwards();
      }
    }
  }

  #shape(open: Open, shape: Shape): boolean {
    return shape.kind === "meta"
      ? this.#store.restrict(open, shape.sort)
      : this.#store.unify(this.#opened(shape), open);
  }

  #opened(shape: Shape): Open {
    if (shape.kind !== "node") return shape.kind === "meta" ? new Hole([shape.sort]) : shape.value;
    return new OpenNode(
      shape.production,
      shape.args.map((arg) => this.#opened(arg)),
    );
  }

  *#byRules(goal: OpenGoal, until: number, rest: Agenda, waiting: Waiting): Generator<State | false, void> {
    const store = this.#store;
    const subject = resolved(item(goal.inputs, subjectOf(goal.judgment)));
    const size = subject instanceof Hole ? (subject.size ?? 3) : undefined;
    const deadline = size === undefined ? until : Math.min(until, this.#steps + 40 + 15 * Math.max(size, 0));
    const rules = goal.judgment.rules.filter(
      ({ conclusion: { inputs, outputs } }) =>
        !inputs.some((each, place) => clashes(each, item(goal.inputs, place))) &&
        !outputs.some((each, place) => clashes(each, item(goal.outputs, place))),
    );
    const weights = rules.map((rule) => this.#weight(rule, goal, size));
    const solved: Agenda = {
      task: { kind: "solved", height: this.#choices.length - 1, left: 2 },
      until,
      rest,
    };
    for (let place = this.#dice.weighted(weights); place >= 0; place = this.#dice.weighted(weights)) {
      if (this.#steps > deadline) return;
      weights[place] = 0;
      const { id, premises, conclusion } = item(rules, place);
      const instance = new Instance();
      const fits = (patterns: readonly Expression[], terms: readonly Open[]): boolean =>
        patterns.every((pattern, at) => store.unify(instance.open(pattern), item(terms, at)));
      if (!fits(conclusion.inputs, goal.inputs)) {
        yield false;
        continue;
      }
      instance.require(premises, id);
      yield fits(conclusion.outputs, goal.outputs) && {
        agenda: this.#before(instance.tasks, deadline, solved),
        waiting,
      };
    }
  }

  #weight(rule: Rule, { judgment, asker }: OpenGoal, size: number | undefined): number {
    const taste = this.#tastes[rule.id] ?? this.#dice.random.pick(TASTES);
    this.#tastes[rule.id] = taste;
    const weight = taste * (this.#coverage.has(pairFeature(...asker, rule.id)) ? 1 : 2);
    if (size === undefined) return weight;
    const pattern = item(rule.conclusion.inputs, subjectOf(judgment));
    const isName = pattern.kind === "meta" && pattern.sort.kind === "name";
    const premises = isName ? 0 : rule.premises.filter(({ kind }) => kind === "judgment").length;
    const needed = Math.max(this.#least(pattern), 1 + premises);
    if (needed > size) return needed > size + SLACK ? 0 : weight * (isName ? 4 : 1) * 0.05 ** (needed - size);
    if (premises > 0) return weight * (size > 8 ? premises : 1);
    return (weight * (isName ? 6 : pattern.kind === "meta" ? 2 : 1)) / Math.max(1, size - needed);
  }

  #least(pattern: Expression): number {
    if (pattern.kind !== "node") return pattern.kind === "meta" ? this.#dice.forms.least(pattern.sort) : 1;
    return pattern.args.reduce((sum, arg) => sum + this.#least(arg), 1);
  }
}
