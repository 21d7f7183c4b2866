import { LimitReached, type Meter } from "@coeval/core";
import { type Const, type Environment, extend, type Fun, lookup, type Term, type Var } from "@coeval/syntax";

/** An argument, which is reduced when it is first needed. */
export interface Thunk {
  readonly _tag: "Thunk";
  readonly term: Term;
  env: Environment<Thunk>;
  head: Head | undefined;
  /** The steps that normal order takes to reach `head`. While it is being reduced, the count at its start. */
  cost: number;
  /** Its normal form, once that is known, as seen from under `level` binders. */
  normal: { readonly term: Term; readonly level: number; readonly cost: number } | undefined;
}

/** A weak head normal form: an abstraction, or something that no β-step will change, with its arguments. */
export type Head =
  | { readonly _tag: "Closure"; readonly code: Fun; readonly env: Environment<Thunk> }
  | { readonly _tag: "Level"; readonly level: number }
  | { readonly _tag: "Stuck"; readonly fn: Head; readonly arg: Thunk }
  | Var
  | Const;

export const thunk = (term: Term, env: Environment<Thunk>, head?: Head): Thunk => ({
  _tag: "Thunk",
  term,
  env,
  head,
  cost: 0,
  normal: undefined,
});

/** A reduction that came back to an earlier state. No fuel would be enough for it. */
export class Repeats extends LimitReached {
  constructor() {
    super("fuel");
  }
}

const STEPS_PER_POLL = 1024;

function argumentAt(env: Environment<Thunk>, index: number): Thunk {
  const found = lookup(env, index);
  if (found === undefined) throw new RangeError(`index ${index} has no binder`);
  return found;
}

/** Krivine's machine, with each argument's reduction shared among its uses. */
export class HeadReducer {
  readonly #meter: Meter;
  /** The steps that normal order would have taken: it reduces an argument again at each use. */
  steps = 0;

  constructor(meter: Meter) {
    this.#meter = meter;
  }

  force(start: Thunk): Head {
    const meter = this.#meter;
    /** Arguments, and thunks that wait for their own head. `waits` tells which is which. */
    const stack: Thunk[] = [];
    const waits: boolean[] = [];
    // Brent's method: a call that has not returned, to compare later ones with.
    let watched: { readonly fn: Head; readonly arg: Thunk; readonly height: number } | undefined;
    let [calls, nextWatch] = [0, 1];
    let needed = start;
    let term = start.term;
    let env = start.env;
    for (let entering = true; ; ) {
      let head: Head;
      if (entering && needed.head) {
        this.steps += needed.cost;
        head = needed.head;
      } else {
        if (entering) {
          needed.cost = this.steps;
          stack.push(needed);
          waits.push(true);
          ({ term, env } = needed);
        }
        for (; term._tag === "App"; term = term.fn) {
          const { arg } = term;
          const isBound = arg._tag === "Var" && arg.index > 0;
          stack.push(isBound ? argumentAt(env, arg.index) : thunk(arg, arg.reach > 0 ? env : undefined));
          waits.push(false);
          meter.work();
        }
        if (term._tag === "Var" && term.index > 0) {
          needed = argumentAt(env, term.index);
          entering = true;
          continue;
        }
        head = term._tag === "Fun" ? { _tag: "Closure", code: term, env } : term;
      }
      for (;;) {
        const top = stack.pop();
        if (top === undefined) return head;
        if (watched && stack.length < watched.height) watched = undefined;
        if (waits.pop()) {
          top.head = head;
          top.cost = this.steps - top.cost;
          top.env = undefined;
        } else if (head._tag !== "Closure") head = { _tag: "Stuck", fn: head, arg: top };
        else {
          if (watched?.fn === head && watched.arg === top) throw new Repeats();
          if (++calls >= nextWatch) {
            watched = { fn: head, arg: top, height: stack.length };
            nextWatch *= 2;
          }
          this.#step();
          term = head.code.body;
          env = extend(top, head.env);
          entering = false;
          break;
        }
      }
    }
  }

  #step(): void {
    const meter = this.#meter;
    if (meter.steps >= meter.budget.fuel) throw new LimitReached("fuel");
    meter.advance(1);
    if (meter.steps % STEPS_PER_POLL === 0) meter.poll();
    this.steps++;
  }
}
