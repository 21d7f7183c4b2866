import type { Condition, Rule } from "../model/definition.js";
import type { Expression, Meta } from "../model/expression.js";
import type { Shape } from "../model/grammar.js";
import { subjectOf } from "../model/subject.js";
import { belongs, item, Node, type Term } from "../terms/term.js";
import type { Dice } from "./dice.js";
import type { Coverage } from "./features.js";
import { type Call, Functions } from "./functions.js";
import { anyClash, Instance, type OpenGoal, type Task } from "./instance.js";
import { Hole, type Open, OpenNode, resolved, Spent, Store } from "./open.js";
import { Allowance, fateWithin } from "./runs.js";
import { Taste, vacancyOf } from "./taste.js";
import type { Workshop } from "./workshop.js";

/** Conditions to solve. If they are `loose`, they only lead the way, and a goal that does not end is welcome too. */
export interface Guide {
  readonly conditions: readonly Condition[];
  readonly loose: boolean;
  /** What the conditions call the inputs, if not by the inputs' own names. */
  readonly names?: readonly string[];
}

/** What is left to do. A task fails once the search has taken `until` steps. */
type Agenda = { readonly task: Task; readonly until: number; readonly rest: Agenda } | null;

/** Calls that say that two terms differ. They wait until the rest is solved. */
type Waiting = readonly Call[];

interface State {
  readonly agenda: Agenda;
  readonly waiting: Waiting;
}

const GOAL_FUEL = 400;

/**
 * Runs rules backwards, as in Fetscher and others, "Making random judgments": it chooses rules at random, and
 * unification fills in the terms that they need. It is not trusted. What it finds is run forwards before it counts.
 */
export class Search {
  readonly #workshop: Workshop;
  readonly #dice: Dice;

  readonly #store: Store;
  readonly #functions: Functions;
  readonly #choices: { readonly options: Iterator<State | false, void>; readonly mark: number }[] = [];
  readonly #taste: Taste;
  readonly #gift: Term | undefined;
  readonly #carriesEffect: boolean;
  #holes = 0;
  #steps = 0;
  #loose = false;

  constructor(workshop: Workshop, dice: Dice, coverage: Coverage, gift?: Term) {
    this.#gift = gift;
    this.#carriesEffect = gift instanceof Node && workshop.effectful.has(gift.production);

    this.#workshop = workshop;
    this.#dice = dice;
    this.#taste = new Taste(workshop, dice, coverage);

    this.#store = new Store(dice);
    this.#functions = new Functions(this.#store, dice);
  }

  /** Fills the holes of `terms`, which are the values of `inputs`, within a number of steps. */
  fill(inputs: readonly Meta[], terms: readonly Open[], guide: Guide, steps: number): Term[] | undefined {
    const instance = new Instance(
      inputs.map(({ name }, place) => [guide.names?.[place] ?? name, item(terms, place)]),
    );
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
    if (this.#gift !== undefined && !this.#store.hasUsed(this.#gift)) return undefined;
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
          return yield this.#loose &&
            this.#dice.random.chance(fate ? 0.05 : 0.3) && { agenda: null, waiting: [] };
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
    if (subject instanceof Hole && this.#offers(subject))
      yield this.#store.unify(subject, this.#gift ?? 0) && {
        agenda: this.#before([goal], until, rest),
        waiting,
      };
    const rules = goal.judgment.rules.filter(
      ({ conclusion }) =>
        !anyClash(conclusion.inputs, goal.inputs) && !anyClash(conclusion.outputs, goal.outputs),
    );
    const vacancy = size === undefined ? undefined : vacancyOf(goal, size);
    const solved: Agenda = {
      task: { kind: "solved", height: this.#choices.length - 1, left: 3 },
      until,
      rest,
    };
    if (vacancy?.hasContext && this.#dice.random.chance(this.#taste.thrift)) {
      const left = rules.map((rule) => this.#taste.weightWithName(rule, vacancy));
      for (let tries = 0, place = this.#dice.weighted(left); place >= 0 && tries < 4; tries++) {
        const tasks = this.#tasksOf(item(rules, place), goal, true);
        yield tasks !== undefined && { agenda: this.#before(tasks, deadline, solved), waiting };
        if (this.#steps > deadline) return;
        left[place] = 0;
        place = this.#dice.weighted(left);
      }
    }
    const weights = rules.map((rule) =>
      vacancy ? this.#taste.weight(rule, vacancy) : this.#taste.whim(rule),
    );
    if (vacancy && this.#carriesEffect && this.#holes === 1)
      for (const [place, rule] of rules.entries())
        weights[place] = item(weights, place) * this.#taste.curiosity(rule);
    let oversized = 0;
    for (let place = this.#dice.weighted(weights); place >= 0; place = this.#dice.weighted(weights)) {
      const rule = item(rules, place);
      weights[place] = 0;
      const tasks = this.#tasksOf(rule, goal, false);
      if (tasks && item(this.#workshop.outlines, rule.id).needs > (size ?? Infinity)) oversized++;
      yield tasks !== undefined && { agenda: this.#before(tasks, deadline, solved), waiting };
      if (this.#steps > deadline || oversized > 1) return;
    }
  }

  /** Whether to try the gift in a hole. The first hole is the one that it was cut from, so it gets something new. */
  #offers(hole: Hole): boolean {
    const gift = this.#gift;
    if (gift === undefined || this.#holes++ === 0 || !hole.sorts.every((sort) => belongs(gift, sort)))
      return false;
    return this.#dice.random.chance(this.#store.hasUsed(gift) ? 0.15 : 0.75);
  }

  /** Unifies a goal with a rule's conclusion, and gives what is then left to do. If `named`, one part must be a name. */
  #tasksOf({ id, premises, conclusion }: Rule, goal: OpenGoal, named: boolean): Task[] | undefined {
    const { random } = this.#dice;
    const { leading, trailing, uses } = item(this.#workshop.outlines, id);
    const instance = new Instance();
    const fits = (pattern: Expression, term: Open): boolean =>
      this.#store.unify(instance.open(pattern), term);
    if (!conclusion.inputs.every((pattern, place) => fits(pattern, item(goal.inputs, place))))
      return undefined;
    const { name } = this.#workshop.definition.grammar.builtIn;
    const used = named ? item(uses, random.chance(0.8) ? 0 : random.below(uses.length)) : undefined;
    if (used && !this.#store.restrict(instance.open(used), name)) return undefined;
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
}
