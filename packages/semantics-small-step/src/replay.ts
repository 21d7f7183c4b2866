import type { Meter } from "@coeval/core";
import { type App, app, isValue, substitute, type Term } from "@coeval/syntax";

/**
 * A reduction that a checker moves one step at a time. It is trusted, and shares no code with `run`.
 * The term is `focus` inside `context`.
 */
export class Replay {
  /** Innermost last: the function of [ ] b is still to be reduced, and that of v [ ] is a value. */
  readonly #context: ({ readonly arg: Term } | { readonly fn: Term })[] = [];
  readonly #meter: Meter;
  #focus: Term;
  /** The least depth at which a value has been reached since it was last set. */
  lowestValue = Infinity;

  constructor(term: Term, meter: Meter) {
    this.#focus = term;
    this.#meter = meter;
  }

  /** How many applications enclose the focus. */
  get depth(): number {
    return this.#context.length;
  }

  /** Moves the focus to the next redex and returns it, or returns nothing if the term has no reduct. */
  redex(): App | undefined {
    for (;;) {
      const focus = this.#focus;
      if (focus._tag === "Var") return undefined;
      if (focus._tag === "App" && isValue(focus.fn) && isValue(focus.arg))
        return focus.fn._tag === "Fun" ? focus : undefined;
      if (focus._tag === "App") {
        const left = !isValue(focus.fn);
        this.#context.push(left ? { arg: focus.arg } : { fn: focus.fn });
        this.#focus = left ? focus.fn : focus.arg;
        continue;
      }
      this.lowestValue = Math.min(this.lowestValue, this.depth);
      const layer = this.#context.pop();
      if (layer === undefined) return undefined;
      this.#focus = "arg" in layer ? app(focus, layer.arg) : app(layer.fn, focus);
    }
  }

  /** Takes `count` steps. False if there are fewer. */
  advance(count: number): boolean {
    for (let taken = 0; taken < count; taken++) {
      const redex = this.redex();
      if (redex?.fn._tag !== "Fun") return false;
      this.#meter.step();
      this.#focus = substitute(redex.fn.body, redex.arg);
    }
    return true;
  }

  /** The value, if the whole term is one. */
  value(): Term | undefined {
    return this.redex() === undefined && this.depth === 0 && isValue(this.#focus) ? this.#focus : undefined;
  }
}
