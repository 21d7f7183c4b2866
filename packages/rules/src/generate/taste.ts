import type { Rule } from "../model/definition.js";
import type { Expression } from "../model/expression.js";
import { subjectOf } from "../model/subject.js";
import { FiniteMap, item } from "../terms/term.js";
import type { Dice } from "./dice.js";
import { type Coverage, KINDS, minor } from "./features.js";
import type { OpenGoal } from "./instance.js";
import { isNode, type Open, OpenMap, resolved } from "./open.js";
import type { Workshop } from "./workshop.js";

/** A hole may grow this far past its size where nothing smaller will do, and a little for the sake of an effect. */
const SLACK = { needed: 10, effect: 2 };
const WHIMS = [0.1, 1, 1, 1, 1, 5];

/** A goal whose subject is yet to be chosen. */
export interface Vacancy {
  readonly goal: OpenGoal;
  readonly size: number;
  /** Whether the goal has something beside its subject that could give a name a meaning. */
  readonly hasContext: boolean;
}

export function vacancyOf(goal: OpenGoal, size: number): Vacancy {
  const isFilled = (term: Open): boolean => {
    if (term instanceof OpenMap) return term.entries.length > 0;
    return isNode(term) ? term.args.length > 0 : term instanceof FiniteMap && term.size > 0;
  };
  return { goal, size, hasContext: goal.inputs.some((input) => isFilled(resolved(input))) };
}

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
 * How much one search likes each rule. It goes by the shape of the rules alone: names are bound or stored before
 * they are used, and loops come once there is something for them to change.
 */
export class Taste {
  /** How often it first looks for a rule that makes use of a name in scope. */
  readonly thrift: number;
  readonly #workshop: Workshop;
  readonly #dice: Dice;
  readonly #coverage: Coverage;
  /** Each search favours some rules and shuns others, so that a few rules meet each other often. */
  readonly #whims: number[] = [];
  readonly #zeal: number;
  /** The weight of a name against other leaves. */
  readonly #naming: number;

  constructor(workshop: Workshop, dice: Dice, coverage: Coverage) {
    this.#workshop = workshop;
    this.#dice = dice;
    this.#coverage = coverage;
    this.thrift = dice.random.pick([0.1, 0.4, 0.7]);
    this.#naming = dice.random.pick([2, 5, 12]);
    this.#zeal = dice.random.pick([1, 3, 6]);
  }

  whim({ id }: Rule): number {
    const whim = this.#whims[id] ?? this.#dice.random.pick(WHIMS);
    this.#whims[id] = whim;
    return whim;
  }

  weight(rule: Rule, vacancy: Vacancy): number {
    const { goal, size } = vacancy;
    const { needs, plain, goals, production, writes, nests } = item(this.#workshop.outlines, rule.id);
    if (needs > Math.max(size + (writes ? SLACK.effect : 0), 1)) {
      if (needs > size + SLACK.needed) return 0;
      return (this.whim(rule) * (introduces(rule, goal) ? 0.1 : 0.001)) / (needs * needs);
    }
    const weight = this.whim(rule) * this.#novelty(rule, goal) * this.#liking(rule, vacancy);
    if (production?.list) return weight * size;
    if (nests) return weight * (size > 8 ? goals.length : 1);
    if (goals.length > 0 && !plain) return weight / Math.max(1, size - needs - 3) ** 1.5;
    return (weight * (plain === "name" ? this.#naming : plain ? 2 : 1)) / Math.max(1, size - needs) ** 1.5;
  }

  /** It is high if few cases have had an effect in one of a rule's first premises, and then seen it, and for a loop. */
  curiosity({ id }: Rule): number {
    const { goals, loops } = item(this.#workshop.outlines, id);
    if (loops) return 100;
    const counts = goals.map((_, place) => this.#coverage.count(minor(KINDS.effect, id, place)));
    return goals.length === 0 ? 0.1 : (goals.length > 1 ? 12 : 4) / (2 + Math.min(...counts.slice(0, 2), 20));
  }

  /** The weight of a rule if one of its parts is to be a name. */
  weightWithName(rule: Rule, { goal, size }: Vacancy): number {
    const { needs, uses, production } = item(this.#workshop.outlines, rule.id);
    if (uses.length === 0 || !production) return 0;
    const isStateful = this.#workshop.stateful.has(production);
    if (needs > size + (isStateful ? SLACK.effect : 0)) return 0;
    return this.whim(rule) * this.#novelty(rule, goal) * (isStateful ? 2 * this.#zeal : 1);
  }

  /** A rule is drawn more often for a premise for which few cases have used it. */
  #novelty({ id }: Rule, { rule, place }: OpenGoal): number {
    const share = this.#coverage.count(minor(KINDS.pair, rule, place, id)) / (this.#coverage.cases + 10);
    return 0.2 / Math.sqrt(share + 0.005);
  }

  #liking({ id }: Rule, { size, hasContext }: Vacancy): number {
    const { production, writes, reads, loops, binds } = item(this.#workshop.outlines, id);
    if (writes) return this.#zeal * (hasContext ? 1.5 : 4);
    if (loops) return hasContext ? 2 * this.#zeal : 0.5;
    if (binds) return size < 7 ? 1 : hasContext ? 1.5 : 3 * this.#zeal;
    if (reads && production) return hasContext ? this.#zeal : 1;
    if (!production) return 1;
    // A production with many rules has many ways to go wrong.
    const ways = this.#workshop.ways.get(production) ?? 1;
    return Math.sqrt((ways / 4) * (this.#workshop.effectful.has(production) ? this.#zeal : 1));
  }
}
