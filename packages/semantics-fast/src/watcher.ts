import { type Meter, type Outcome, RecurrenceWatch, settle } from "@coeval/core";
import {
  app,
  type Closure,
  type Const,
  causes,
  closure,
  type Environment,
  extend,
  type Fun,
  lookup,
  ReadBack,
  type Term,
} from "@coeval/syntax";

type Value = Const | Closure<Fun>;

/** An application whose function is being evaluated, or whose argument is, once `fn` is set. */
interface Frame {
  readonly arg: Term;
  readonly at: number;
  readonly env: Environment<Value>;
  fn: Value | undefined;
}

const itself = (code: Fun): Fun => code;

/** A plain closure machine that watches for a recurring call. It starts at no cost, and can be paused. */
export class Watcher {
  readonly meter: Meter;
  readonly #readBack: ReadBack<Fun>;
  readonly #watch: RecurrenceWatch<Value, Term>;
  readonly #stack: Frame[] = [];
  #term: Term;
  #env: Environment<Value>;

  constructor(term: Term, meter: Meter) {
    this.meter = meter;
    this.#term = term;
    this.#readBack = new ReadBack(itself, (units) => meter.work(units));
    this.#watch = new RecurrenceWatch(meter, this.#readBack);
  }

  /** Takes up to `steps` more steps, and gives the outcome if that ends the run. */
  advance(steps: number): Outcome<Term> | undefined {
    try {
      return this.#run(steps);
    } catch (thrown) {
      return settle(this.meter, () => {
        throw thrown;
      });
    }
  }

  #run(steps: number): Outcome<Term> | undefined {
    const [stack, watch, meter] = [this.#stack, this.#watch, this.meter];
    let term = this.#term;
    let env = this.#env;
    for (let left = steps; left > 0; ) {
      for (; term._tag === "App"; term = term.fn)
        stack.push({ arg: term.arg, at: term.at, env, fn: undefined });
      const value: Value | undefined =
        term._tag === "Var" ? lookup(env, term.index) : term._tag === "Fun" ? closure(term, env) : term;
      if (value === undefined)
        return { verdict: "wrong", stuck: term, cause: causes.freeVariable, steps: meter.steps };
      watch.leave(stack.length);
      const frame = stack.length > 0 ? stack[stack.length - 1] : undefined;
      if (frame === undefined)
        return { verdict: "value", value: this.#readBack.term(value), steps: meter.steps };
      const { fn } = frame;
      if (fn === undefined) {
        frame.fn = value;
        term = frame.arg;
        env = frame.env;
      } else if (fn._tag === "Const") {
        const stuck = app(fn, this.#readBack.term(value), frame.at);
        return { verdict: "wrong", stuck, cause: causes.constantApplied, steps: meter.steps };
      } else {
        stack.pop();
        watch.call(fn, value, stack.length);
        term = fn.code.body;
        env = extend(value, fn.env);
        left--;
      }
    }
    this.#term = term;
    this.#env = env;
    return undefined;
  }
}
