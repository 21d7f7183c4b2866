import type { Judgment } from "../model/definition.js";
import { type Goal, sameGoal } from "../terms/goal.js";
import { allIdentical } from "../terms/order.js";
import type { Term } from "../terms/term.js";
import type { Continuation } from "./code.js";
import type { Branch, Fork } from "./fork.js";

/** A goal that has been entered, with the counts of goals and of events at that time. */
export interface Entered extends Goal {
  readonly kind: "goal";
  readonly step: number;
  readonly emitted: number;
}

export type Frame =
  | Entered
  /** With a `tail`, it only tests the result's sort, by the test of that number. */
  | {
      readonly kind: "rest";
      readonly next: Continuation;
      readonly kept: readonly unknown[];
      readonly tail: number;
    }
  | { readonly kind: "fork"; readonly fork: Fork; readonly branch: Branch; readonly goal: Goal };

/** Whether a result passes through it, with no new goal. */
const isTail = (frame: Frame): boolean => frame.kind === "goal" || (frame.kind === "rest" && frame.tail >= 0);

/** A pending goal, kept until `until` goals have been seen. */
interface Mark {
  goal: Entered | undefined;
  level: number;
  until: number;
}

const SHORT_WINDOW = 64;

/**
 * The goals and rules that wait for a result, on the heap. A chain of tail calls takes constant space.
 *
 * Every goal that never returns comes by here once, so this is where loops are found, at no cost to all other goals.
 * The method is Brent's, with two marks, as in `RecurrenceWatch`.
 */
export class Pending {
  readonly #frames: Frame[] = [];
  /** The frames that are not tail calls. A goal has returned once this falls below what it was. */
  #level = 0;
  #seen = 0;
  readonly #long: Mark = { goal: undefined, level: 0, until: 0 };
  readonly #short: Mark = { goal: undefined, level: 0, until: 0 };

  get height(): number {
    return this.#frames.length;
  }

  /** If the frame is a goal that is already pending, returns that. */
  push(frame: Frame): Entered | undefined {
    const frames = this.#frames;
    const top = frames.length - 1;
    if (frame.kind === "goal") {
      // Two are kept, since the outer may be what explains a failure of the inner.
      const above = frames[top];
      if (above?.kind === "goal" && top > 0 && frames[top - 1]?.kind === "goal") {
        frames[top - 1] = above;
        frames[top] = frame;
      } else frames.push(frame);
      this.#seen++;
      return this.#visit(this.#long, frame, this.#seen) ?? this.#visit(this.#short, frame, SHORT_WINDOW);
    }
    if (frame.kind === "rest" && frame.tail >= 0) this.#dropTest(frame.tail);
    else {
      // A deep recursion keeps only the goals whose rules are waiting.
      const own = frames[top];
      if (own?.kind === "goal" && top > 0 && frames[top - 1]?.kind === "goal") frames.splice(top - 1, 1);
      this.#level++;
    }
    frames.push(frame);
    return undefined;
  }

  pop(): Frame | undefined {
    const frame = this.#frames.pop();
    if (frame === undefined || isTail(frame)) return frame;
    const level = --this.#level;
    if (this.#long.level > level) this.#long.goal = undefined;
    if (this.#short.level > level) this.#short.goal = undefined;
    return frame;
  }

  /** Whether this is the goal of the long mark. */
  isMarked(judgment: Judgment, inputs: readonly Term[]): boolean {
    const { goal } = this.#long;
    return goal !== undefined && goal.judgment === judgment && allIdentical(goal.inputs, inputs);
  }

  /** Forgets the marked goals, once they are known to diverge. */
  unmark(): void {
    this.#long.goal = undefined;
    this.#short.goal = undefined;
  }

  /** A result that passes a test once would pass it again, so the outer one goes, with its goals. */
  #dropTest(test: number): void {
    const frames = this.#frames;
    for (
      let place = frames.length - 1, frame = frames[place];
      frame && isTail(frame);
      frame = frames[--place]
    ) {
      if (frame.kind !== "rest" || frame.tail !== test) continue;
      let from = place;
      while (from > 0 && frames[from - 1]?.kind === "goal") from--;
      frames.splice(from, place - from + 1);
      return;
    }
  }

  #visit(mark: Mark, goal: Entered, window: number): Entered | undefined {
    if (mark.goal !== undefined && sameGoal(mark.goal, goal)) return mark.goal;
    if (this.#seen >= mark.until) mark.until = this.#seen + window;
    else if (mark.goal !== undefined) return undefined;
    mark.goal = goal;
    mark.level = this.#level;
    return undefined;
  }
}
