/** The last premise of a rule for applications: the body of `fn`, whose result is the rule's own. */
export class Call<Goal, Result> {
  readonly fn: Result;
  readonly arg: Result;
  readonly body: Goal;

  constructor(fn: Result, arg: Result, body: Goal) {
    this.fn = fn;
    this.arg = arg;
    this.body = body;
  }
}

/** A recursive function as a generator: `yield goal` is a recursive call, and a returned `Call` a tail call. */
export type Recursion<Goal, Result> = Generator<Goal, Result | Call<Goal, Result>, Result>;

/** Hears of calls and returns. `depth` is the number of rules that wait for the result. */
export interface CallObserver<Value> {
  call(fn: Value, arg: Value, depth: number): void;
  leave(depth: number): void;
}

const GENERATOR: object = Object.getPrototypeOf(function* (): Generator<never> {}).prototype;

const isRecursion = <Goal, Result>(
  begun: Result | Recursion<Goal, Result>,
): begun is Recursion<Goal, Result> => Object.prototype.isPrototypeOf.call(GENERATOR, begun as object); // It says no to a primitive.

/**
 * Runs a recursive function with its stack on the heap. Tail calls take no space. For a case without
 * premises, `rule` may return the result itself, which saves making a generator.
 */
export function recurse<Goal, Result>(
  rule: (goal: Goal) => Result | Recursion<Goal, Result>,
  goal: Goal,
  observer?: CallObserver<Result>,
): Result {
  const waiting: Recursion<Goal, Result>[] = [];
  let current = rule(goal);
  for (;;) {
    let running: Recursion<Goal, Result> | undefined;
    let next: IteratorResult<Goal, Result | Call<Goal, Result>>;
    if (isRecursion(current)) {
      running = current;
      next = running.next();
    } else {
      observer?.leave(waiting.length);
      running = waiting.pop();
      if (running === undefined) return current;
      next = running.next(current);
    }
    if (!next.done) {
      waiting.push(running);
      current = rule(next.value);
    } else if (next.value instanceof Call) {
      observer?.call(next.value.fn, next.value.arg, waiting.length);
      current = rule(next.value.body);
    } else current = next.value;
  }
}
