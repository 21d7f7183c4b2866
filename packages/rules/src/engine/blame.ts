import type { Grammar, Sort } from "../model/grammar.js";
import { subjectOf } from "../model/subject.js";
import type { Goal } from "../terms/goal.js";
import { belongs, isPlaced } from "../terms/term.js";

/** The innermost goal that has no derivation. */
export interface Blame {
  readonly goal: Goal;
  /** Some of the goals that waited for it and are about a part of the program, from the inside out. */
  readonly within: Goal[];
  /** Whether it only says that a value takes no step. The goal that asked is then the one to blame. */
  readonly mere: boolean;
}

const MOST_WITHIN = 3;

/** Follows a failure outwards, and keeps the goal that explains it. */
export class Blamer {
  /** The sorts that pick out values: subsets, and those that another includes. */
  readonly #values: readonly Sort[];

  constructor({ sorts }: Grammar) {
    const included = sorts.flatMap((sort) => (sort.kind === "syntax" ? sort.includes : []));
    this.#values = sorts.filter(
      (sort) => sort.kind === "subset" || (sort.kind !== "name" && included.includes(sort)),
    );
  }

  /** `inner` is the blame for a premise of `goal`, if it failed for that. `atOnce` if no rule came to a premise. */
  after(inner: Blame | undefined, goal: Goal, atOnce: boolean): Blame {
    if (inner && !(inner.mere && inner.goal.judgment === goal.judgment)) {
      if (inner.within.length < MOST_WITHIN && isPlaced(goal.inputs[subjectOf(goal.judgment)]))
        inner.within.push(goal);
      return inner.mere ? { ...inner, mere: false } : inner;
    }
    return { goal, within: [], mere: atOnce && this.#isValue(goal) };
  }

  #isValue({ judgment, inputs }: Goal): boolean {
    const place = subjectOf(judgment);
    const [subject, slot] = [inputs[place], judgment.inputs[place]];
    if (subject === undefined || slot === undefined || typeof subject === "string") return false;
    return this.#values.some((sort) => sort.whole.size < slot.sort.whole.size && belongs(subject, sort));
  }
}
