import { LimitReached, Meter, withinLimits } from "@coeval/core";
import { Conflict, type Engine, fateOf } from "../engine/engine.js";
import type { Fate, Goal } from "../terms/goal.js";

/** The work that an operation on a very large integer is charged. */
const HEAVY = 1024;
const MOST_HEAVY = 3;
const WORK_PER_GOAL = 50;

/** A meter that counts work, and never looks at the clock, so that a seed always gives the same run. */
export class Allowance extends Meter {
  #work: number;
  #heavy = 0;

  constructor(fuel: number) {
    super({ fuel, timeout: Infinity });
    this.#work = WORK_PER_GOAL * fuel;
  }

  override work(units = 1): void {
    this.#work -= units;
    // An integer that is squared in a loop doubles its length each time.
    if (this.#work < 0 || (units >= HEAVY && ++this.#heavy > MOST_HEAVY)) throw new LimitReached("fuel");
  }

  override poll(): void {}
}

/** A goal's fate, or nothing if the meter runs out or two rules disagree. */
export function fateWithin(engine: Engine, goal: Goal, meter: Meter): Fate | undefined {
  try {
    return withinLimits(
      () => fateOf(engine.solve(goal, meter)),
      () => undefined,
    );
  } catch (thrown) {
    if (thrown instanceof Conflict) return undefined;
    throw thrown;
  }
}
