import type { Condition, Rule } from "../model/definition.js";
import type { Expression, Meta } from "../model/expression.js";
import type { Shape } from "../model/grammar.js";
import { subjectOf } from "../model/subject.js";
import { item, type Term } from "../terms/term.js";
import type { Dice } from "./dice.js";
import { type Coverage, KINDS, minor } from "./features.js";
import { type Call, Functions } from "./functions.js";
import { anyClash, Instance, type OpenGoal, type Task } from "./instance.js";
import { Hole, isNode, type Open, OpenNode, resolved, Spent, Store } from "./open.js";
import { Allowance, fateWithin } from "./runs.js";
import type { Workshop } from "./workshop.js";

/** Conditions to solve. If they are `loose`, they only lead the way, and a goal that does not end is welcome too. */
export interface Guide {
  readonly conditions: readonly Condition[];
  readonly loose: boolean;
}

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
const SLACK = 10;
const TASTES = [0.1, 1, 1, 1, 1, 5];

/** Whether a rule builds what its goal asks for, as that for λ builds a function, so that what is left is smaller. */
function introduces({ conclusion }: Rule, { judgment, inputs, outputs }: OpenGoal): boolean {
  const meets = (pattern: Expression, term: Open): boolean =>
    pattern.kind === "node" && isNode(resolved(term));
  const subject = subjectOf(judgment);
  return (
    conclusion.outputs.some((pattern, place) => meets(pattern, item(outputs, place))) ||
    conclusion.inputs.some((pattern, place) => place !== subject && meets(pattern, item(inputs, place)))
  );
}

/**
 * Runs rules backwards, as in Fetscher and others, "Making random judgments": it chooses rules at random, and
 * unification fills in the terms that they need. It is not trusted. What it finds is run forwards before it counts.
 */
export class Search {
  readonly #workshop: Workshop;
  readonly #dice: Dice;
  readonly #coverage: Coverage;
  readonly #store: Store;
  readonly #functions: Functions;
  readonly #choices: { readonly options: Iterator<State | false, void>; readonly mark: number }[] = [];
  /** Each search likes some rules and shuns others, so that a few rules meet each other often. */
  readonly #tastes: number[] = [];
  #steps = 0;
  #loose = false;

  constructor(workshop: Workshop, dice: Dice, coverage: Coverage) {
    this.#workshop = workshop;
    this.#dice = dice;
    this.#coverage = coverage;
    this.#store = new Store(dice);
    this.#functions = new Functions(this.#store, dice);
  }

  /** Fills the holes of `terms`, which are the values of `inputs`, within a number of steps. */
  fill(inputs: readonly Meta[], terms: readonly Open[], guide: Guide, steps: number): Term[] | undefined {
    const instance = new Instance(inputs.map(({ name }, place) => [name, item(terms, place)]));
    for (const [place, condition] of guide.conditions.entries()) instance.require(condition, -1, place);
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
        const fate = fateWithin(
          this.#workshop.engine,
          { judgment: task.judgment, inputs },
          new Allowance(GOAL_FUEL),
        );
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
    const subject = resolved(item(goal.inputs, subjectOf(goal.judgment)));
    const size = subject instanceof Hole ? (subject.size ?? 3) : undefined;
    const deadline = size === undefined ? until : Math.min(until, this.#steps + 30 + 12 * Math.max(size, 0));
    const rules = goal.judgment.rules.filter(
      ({ conclusion }) =>
        !anyClash(conclusion.inputs, goal.inputs) && !anyClash(conclusion.outputs, goal.outputs),
    );
    const weights = rules.map((rule) => this.#weight(rule, goal, size));
    const solved: Agenda = {
      task: { kind: "solved", height: this.#choices.length - 1, left: 2 },
      until,
      rest,
    };
    let oversized = 0;
    for (let place = this.#dice.weighted(weights); place >= 0; place = this.#dice.weighted(weights)) {
      const rule = item(rules, place);
      weights[place] = 0;
      const tasks = this.#tasksOf(rule, goal);
      if (tasks && item(this.#workshop.outlines, rule.id).needs > (size ?? Infinity)) oversized++;
      yield tasks !== undefined && { agenda: this.#before(tasks, deadline, solved), waiting };
      if (this.#steps > deadline || oversized > 1) return;
    }
  }

  /** Unifies a goal with a rule's conclusion, and gives what is then left to do. */
  #tasksOf({ id, premises, conclusion }: Rule, goal: OpenGoal): Task[] | undefined {
    const { random } = this.#dice;
    const { leading, trailing } = item(this.#workshop.outlines, id);
    const instance = new Instance();
    const fits = (pattern: Expression, term: Open): boolean =>
      this.#store.unify(instance.open(pattern), term);
    if (!conclusion.inputs.every((pattern, place) => fits(pattern, item(goal.inputs, place))))
      return undefined;
    const before = instance.tasks.length;
    for (const [place, pattern] of conclusion.outputs.entries()) {
      const wanted = resolved(item(goal.outputs, place));
      const undone =
        pattern.kind === "substitute" && !(wanted instanceof Hole)
          ? this.#functions.unsubstitute(instance.all([pattern.body, pattern.name, pattern.value]), wanted)
          : fits(pattern, wanted);
      if (!undone) return undefined;
    }
    const last = instance.tasks.splice(before);
    const ranks = premises.map((premise) => {
      if (leading.includes(premise)) return instance.isInformed(premise) && random.chance(0.8) ? -1 : 0;
      return trailing.includes(premise) && random.chance(0.8) ? 1 : 0;
    });
    for (const rank of [-1, 0, 1])
      for (const [place, premise] of premises.entries())
        if (ranks[place] === rank) instance.require(premise, id, place);
    return [...instance.tasks, ...last];
  }

  #weight(rule: Rule, goal: OpenGoal, size: number | undefined): number {
    const { needs, plain, goals } = item(this.#workshop.outlines, rule.id);
    const taste = this.#tastes[rule.id] ?? this.#dice.random.pick(TASTES);
    this.#tastes[rule.id] = taste;
    if (size === undefined) return taste;
    if (needs > Math.max(size, 1)) {
      if (needs > size + SLACK) return 0;
      return (taste * (introduces(rule, goal) ? 0.1 : 0.001)) / (needs * needs);
    }
    const weight = this.#coverage.has(minor(KINDS.pair, goal.rule, goal.place, rule.id)) ? taste : 2 * taste;
    if (goals.length > 0 && plain !== "name") return weight * (size > 8 ? goals.length : 1);
    return (weight * (plain === "name" ? 8 : plain ? 2 : 1)) / Math.max(1, size - needs) ** 1.5;
  }
}
