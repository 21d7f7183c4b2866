import { type Meter, type Recursion, recurse } from "@coeval/core";
import { type Term, TermMap, variable } from "@coeval/syntax";
import { holesIn, isHole } from "./holes.js";
import type { Language } from "./language.js";

/** goal ⇒co value, where either may have holes. */
export interface Sketch {
  readonly goal: Term;
  value: Term;
  readonly premises: Sketch[];
  /** Set once another sketch is found to derive this one's judgment. */
  standsFor?: Sketch;
}

/** A part that was left out, with a new hole for its value. */
export type Gap = { readonly sketch: Sketch } & (
  | { readonly kind: "recurs"; readonly ancestor: Sketch }
  /** The goal is a hole. */
  | { readonly kind: "goal" }
  /** The third premise is missing, since the function is a hole. */
  | { readonly kind: "call"; readonly fn: Term; readonly arg: Term }
  | { readonly kind: "cut" }
);

/** Why a goal that every derivation needs has no derivation. */
export class Refutation {
  readonly kind: "free" | "constant" | "descent";
  readonly goal: Term;
  /** The constant that is applied, or the value that contains `inner`. */
  readonly value: Term;
  readonly inner: Term;

  constructor(kind: Refutation["kind"], goal: Term, value = goal, inner = value) {
    this.kind = kind;
    this.goal = goal;
    this.value = value;
    this.inner = inner;
  }
}

export interface Strategy {
  /** How many times a goal is entered again inside itself before it is left as a gap. */
  readonly unroll: number;
  /** The calls to follow in all, and how deeply they may nest. Others are cut. */
  readonly calls: number;
  readonly depth?: number;
  /** Gives all occurrences of a goal one value. That is a choice, so then no failure refutes anything. */
  readonly share?: boolean;
}

/**
 * Follows the rules of ⇒co from the root up, and leaves a gap wherever it cannot go on. The rules leave no
 * choice, so every derivation, regular or not, is the sketch with its holes filled.
 */
export class Exploration {
  readonly gaps: Gap[] = [];
  readonly #language: Language;
  readonly #strategy: Strategy;
  readonly #meter: Meter;
  readonly #goals = new TermMap<{ readonly open: Sketch[]; done?: Sketch }>();
  /** For a goal that recurs inside itself, the values of its inner occurrences. */
  readonly #innerValues = new Map<Sketch, Term[]>();
  #calls = 0;
  #depth = 0;

  constructor(language: Language, strategy: Strategy, meter: Meter) {
    this.#language = language;
    this.#strategy = strategy;
    this.#meter = meter;
  }

  /** Throws `Refutation`. */
  sketch(goal: Term): Sketch {
    return recurse<Term, Sketch>((next) => this.#visit(next), goal);
  }

  #visit(goal: Term): Sketch | Recursion<Term, Sketch> {
    this.#meter.work(64);
    const shape = this.#language.shape(goal);
    const sketch: Sketch = { goal, value: shape.kind === "axiom" ? shape.value : goal, premises: [] };
    if (shape.kind === "stuck") throw new Refutation("free", goal);
    if (shape.kind === "hole") return this.#leave({ kind: "goal", sketch });
    return shape.kind === "axiom" ? sketch : this.#once(sketch, shape.fn, shape.arg);
  }

  /** Runs ⇒co-app, unless the goal is finished already or has been entered often enough. */
  *#once(sketch: Sketch, fn: Term, arg: Term): Recursion<Term, Sketch> {
    const known = this.#goals.get(sketch.goal) ?? { open: [] };
    this.#goals.set(sketch.goal, known);
    if (known.done) return known.done;
    const ancestor = known.open.at(-1);
    if (ancestor && known.open.length > this.#strategy.unroll)
      return this.#leave({ kind: "recurs", sketch, ancestor });
    const gapsBefore = this.gaps.length;
    known.open.push(sketch);
    yield* this.#application(sketch, fn, arg);
    known.open.pop();
    if (this.#innerValues.has(sketch)) this.#refuteDescent(sketch);
    if (this.#strategy.share || this.gaps.length === gapsBefore) known.done = sketch;
    return sketch;
  }

  /** ⇒co-app */
  *#application(sketch: Sketch, fnGoal: Term, argGoal: Term): Recursion<Term, Sketch> {
    const fn = yield fnGoal;
    const arg = yield argGoal;
    sketch.premises.push(fn, arg);
    if (isHole(fn.value)) return this.#leave({ kind: "call", sketch, fn: fn.value, arg: arg.value });
    const body = this.#language.body(fn.value, arg.value);
    if (body === undefined) throw new Refutation("constant", fnGoal, fn.value);
    const { calls, depth = Infinity } = this.#strategy;
    if (++this.#calls > calls || this.#depth >= depth) return this.#leave({ kind: "cut", sketch });
    this.#depth++;
    const result = yield body;
    this.#depth--;
    sketch.premises.push(result);
    sketch.value = result.value;
    return sketch;
  }

  #leave(gap: Gap): Sketch {
    const { sketch } = gap;
    sketch.value = variable(`?${this.gaps.push(gap)}`);
    if (gap.kind === "recurs")
      this.#innerValues.set(gap.ancestor, [...(this.#innerValues.get(gap.ancestor) ?? []), sketch.value]);
    return sketch;
  }

  /** If each value of a goal strictly contains another value of it, none is smallest, so there is none. */
  #refuteDescent(sketch: Sketch): void {
    if (isHole(sketch.value)) return;
    const inside = new Set(holesIn(sketch.value));
    const inner = this.#innerValues.get(sketch)?.find((hole) => isHole(hole) && inside.has(hole.name));
    if (inner) throw new Refutation("descent", sketch.goal, sketch.value, inner);
  }
}
