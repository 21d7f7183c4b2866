import type { Meter } from "./meter.js";
import { Diverges } from "./outcome.js";
import type { CallObserver } from "./recursion.js";

/** How a semantics compares its values, and writes a call as a program. */
export interface CallView<Value, P> {
  /** Must be exact when it says yes: a verdict rests on it. */
  same(fn: Value, arg: Value, earlierFn: Value, earlierArg: Value): boolean;
  program(fn: Value, arg: Value): P;
}

/** A call that has not returned, kept until step `until`. */
interface Mark<Value> {
  fn: Value | undefined;
  arg: Value | undefined;
  depth: number;
  step: number;
  until: number;
}

const SHORT_WINDOW = 64;

/**
 * Counts a run's β-steps, and throws `Diverges` when a call is made inside its own evaluation.
 *
 * This is Brent's cycle detection on the calls that never return, in constant space. Each call is compared
 * with two marked ones. A mark that returns passes to the next call, so it settles on a call that never does.
 * One mark is renewed whenever the step count doubles, and so finds a loop of any length. The other is
 * renewed often, and finds a short loop soon after a long computation.
 */
export class RecurrenceWatch<Value, P> implements CallObserver<Value> {
  readonly #meter: Meter;
  readonly #view: CallView<Value, P>;
  readonly #long: Mark<Value> = { fn: undefined, arg: undefined, depth: 0, step: 0, until: 0 };
  readonly #short: Mark<Value> = { ...this.#long };

  constructor(meter: Meter, view: CallView<Value, P>) {
    this.#meter = meter;
    this.#view = view;
  }

  call(fn: Value, arg: Value, depth: number): void {
    const step = this.#meter.steps + 1;
    this.#visit(this.#long, fn, arg, depth, step, step);
    this.#visit(this.#short, fn, arg, depth, step, SHORT_WINDOW);
    this.#meter.step();
  }

  leave(depth: number): void {
    if (this.#long.depth >= depth) this.#long.fn = undefined;
    if (this.#short.depth >= depth) this.#short.fn = undefined;
  }

  #visit(mark: Mark<Value>, fn: Value, arg: Value, depth: number, step: number, window: number): void {
    if (mark.fn !== undefined && mark.arg !== undefined && this.#view.same(fn, arg, mark.fn, mark.arg)) {
      const call = this.#view.program(fn, arg);
      throw new Diverges({ kind: "recurrence", call, first: mark.step, again: step });
    }
    if (step >= mark.until) mark.until = step + window;
    else if (mark.fn !== undefined) return;
    mark.fn = fn;
    mark.arg = arg;
    mark.depth = depth;
    mark.step = step;
  }
}
