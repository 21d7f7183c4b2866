import type { Judgment } from "../model/definition.js";
import type { Worker } from "./free.js";
import { allIdentical } from "./order.js";
import { hashOf, mix, type Term } from "./term.js";

/** A judgment with its inputs. */
export interface Goal {
  readonly judgment: Judgment;
  readonly inputs: readonly Term[];
}

/** What becomes of a goal: the outputs that it gives, or that it has none. */
export type Fate = readonly Term[] | "diverges" | "wrong";

export const sameGoal = (a: Goal, b: Goal, worker?: Worker): boolean =>
  a.judgment === b.judgment && allIdentical(a.inputs, b.inputs, worker);

const hashOfGoal = ({ judgment, inputs }: Goal): number =>
  inputs.reduce<number>((hash, input) => mix(hash + 1, hashOf(input)), judgment.id);

export class GoalMap<A> {
  readonly #buckets = new Map<number, { readonly goal: Goal; readonly value: A }[]>();

  get(goal: Goal): A | undefined {
    return this.#buckets.get(hashOfGoal(goal))?.findLast((entry) => sameGoal(entry.goal, goal))?.value;
  }

  set(goal: Goal, value: A): void {
    const hash = hashOfGoal(goal);
    const bucket = this.#buckets.get(hash);
    if (bucket) bucket.push({ goal, value });
    else this.#buckets.set(hash, [{ goal, value }]);
  }
}
