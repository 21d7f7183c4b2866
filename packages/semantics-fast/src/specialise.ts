import type { Term } from "@coeval/syntax";
import { type Block, MOST_ARGUMENTS, type Source, Unsupported } from "./block.js";
import { headerOf, MARGIN, WORD } from "./layout.js";
import type { Known, Operand, Shape, Shapes } from "./shapes.js";

/** The operands of the indices that some code uses. */
type Env = ReadonlyMap<number, Operand>;

interface Unevaluated {
  readonly kind: "term";
  readonly term: Term;
  readonly env: Env;
}

/** What waits for the value in hand: an argument to evaluate, an argument's value, or a function to call on it. */
type Pending = (Unevaluated | { readonly kind: "argument" | "function"; readonly value: Operand }) & {
  /** Set for a `let`. To unfold that copies no code, so it is always done. */
  readonly isLet?: boolean;
};

/** Where a block starts: with a value in hand, or a term to evaluate. */
export interface Start {
  readonly focus: Operand | Unevaluated;
  /** Innermost last. */
  readonly pending: readonly Pending[];
  readonly pop: number;
  /** How many more calls of known functions may be unfolded before the function returns. */
  readonly unfoldings: number;
}

const UNFOLDINGS = 16;
/** The whole program runs once, and the more of its set-up is unfolded, the more of its functions are known. */
const FIRST_UNFOLDINGS = 200;
const MOST_STEPS = 1000;
/** Closures that are not made yet nest no deeper than this, which bounds the native recursion below. */
const DEEPEST = 50;

const register = (n: number): Source => ({ kind: "register", n });

export const startOfProgram = (term: Term): Start => ({
  focus: { kind: "term", term, env: new Map() },
  pending: [],
  pop: 0,
  unfoldings: FIRST_UNFOLDINGS,
});

export function startOfCall({ code, fixed }: Shape, arity: number): Start {
  let field = 0;
  const captured = fixed.map((value): Operand => value ?? { kind: "field", n: ++field });
  const pending = Array.from(
    { length: arity },
    (_, n): Pending => ({ kind: "argument", value: register(arity - n) }),
  );
  return { focus: { kind: "known", code, captured, depth: 1 }, pending, pop: 0, unfoldings: UNFOLDINGS };
}

/**
 * Compiles one block by running a closure machine on operands. A call of a known function is done here and
 * now, and only counted at run time. The first call of an unknown one ends the block.
 */
export class Specialiser {
  readonly #shapes: Shapes;
  readonly #onFrame: (label: number, start: Start) => void;
  readonly #start: Start;
  readonly #pending: Pending[];
  readonly #heap: Source[] = [];
  readonly #made = new Map<Known, Source>();
  #steps = 0;
  #unfoldings: number;

  /** `onFrame` is told where the code after a call starts, and the label under which it is wanted. */
  constructor(shapes: Shapes, start: Start, onFrame: (label: number, start: Start) => void) {
    this.#shapes = shapes;
    this.#start = start;
    this.#onFrame = onFrame;
    this.#pending = [...start.pending];
    this.#unfoldings = start.unfoldings;
  }

  block(): Block {
    const pending = this.#pending;
    for (let { focus } = this.#start; ; ) {
      if (focus.kind === "term") {
        const { term, env } = focus;
        if (term._tag === "Var" && term.index === 0) return this.#finish([], [], term);
        if (term._tag === "App")
          pending.push({ kind: "term", term: term.arg, env, isLet: term.fn._tag === "Fun" });
        focus = term._tag === "App" ? { kind: "term", term: term.fn, env } : this.#atom(term, env);
        continue;
      }
      const next = pending.pop();
      if (next === undefined) return this.#finish([focus], []);
      if (next.kind !== "function") {
        pending.push({ kind: "function", value: focus, isLet: next.isLet });
        focus = next.kind === "term" ? next : next.value;
        continue;
      }
      const fn = next.value;
      if (fn.kind !== "known") return this.#call(fn, focus);
      if (fn.code._tag === "Const") return this.#finish([fn, focus], [], "constant");
      const cost = fn.code.body._tag === "App" && !next.isLet ? 1 : 0;
      if (cost > this.#unfoldings || this.#steps >= MOST_STEPS) return this.#call(fn, focus);
      this.#unfoldings -= cost;
      this.#steps++;
      const outer = this.#shapes
        .indicesOf(fn.code)
        .map((index, n): [number, Operand] => [index + 1, fn.captured[n] ?? fn]);
      focus = { kind: "term", term: fn.code.body, env: new Map([[1, focus], ...outer]) };
    }
  }

  #atom(term: Exclude<Term, { _tag: "App" }>, env: Env): Operand {
    const at = (index: number): Operand => {
      const operand = env.get(index);
      if (operand === undefined) throw new RangeError(`index ${index} has no operand`);
      return operand;
    };
    if (term._tag === "Var") return at(term.index);
    const known = this.#shapes.known(term, this.#shapes.indicesOf(term).map(at));
    return known.depth > DEEPEST ? this.#sourceOf(known) : known;
  }

  /** Later arguments that need no evaluation are passed in the same call. */
  #call(fn: Operand, arg: Operand): Block {
    const operands = [fn, arg];
    for (
      let next = this.#pending.at(-1);
      next && operands.length <= MOST_ARGUMENTS;
      next = this.#pending.at(-1)
    ) {
      if (next.kind === "function") break;
      if (next.kind !== "term") operands.push(next.value);
      else if (next.term._tag === "App" || (next.term._tag === "Var" && next.term.index === 0)) break;
      else operands.push(this.#atom(next.term, next.env));
      this.#pending.pop();
    }
    return this.#finish(operands, this.#pending.length > 0 ? this.#frame() : []);
  }

  /** Saves what the pending work needs. A closure that is not made yet stays so, and its variables are saved. */
  #frame(): Source[] {
    const slots: Source[] = [];
    const saved = new Map<Operand, Operand>();
    const save = (operand: Operand): Operand => {
      if (operand.kind === "known" && operand.address !== undefined) return operand;
      const after =
        saved.get(operand) ??
        (operand.kind === "known"
          ? { ...operand, captured: operand.captured.map(save) }
          : { kind: "slot", n: slots.push(operand) - 1 });
      saved.set(operand, after);
      return after;
    };
    const pending = this.#pending.map((work): Pending => {
      if (work.kind !== "term") return { ...work, value: save(work.value) };
      const used = new Set(this.#shapes.indicesOf(work.term));
      return {
        ...work,
        env: new Map(
          [...work.env]
            .filter(([index]) => used.has(index))
            .map(([index, operand]) => [index, save(operand)]),
        ),
      };
    });
    const label = this.#shapes.newLabels(1);
    this.#onFrame(label, {
      focus: register(0),
      pending,
      pop: slots.length + 1,
      unfoldings: this.#unfoldings,
    });
    return [...slots, { kind: "literal", n: headerOf(label, 0) }];
  }

  /** Makes a closure exist at run time. */
  #sourceOf(operand: Operand): Source {
    if (operand.kind !== "known") return operand;
    if (operand.address !== undefined) return { kind: "literal", n: operand.address };
    const earlier = this.#made.get(operand);
    if (earlier) return earlier;
    const { header, fixed } = this.#shapes.shapeOf(operand);
    const fields = operand.captured.filter((_, n) => !fixed[n]).map((field) => this.#sourceOf(field));
    const source: Source = { kind: "new", n: this.#heap.length };
    this.#heap.push({ kind: "literal", n: header }, ...fields);
    this.#made.set(operand, source);
    return source;
  }

  #finish(operands: readonly Operand[], push: readonly Source[], stuck?: Block["stuck"]): Block {
    const registers = operands.map((operand) => this.#sourceOf(operand));
    if (WORD * Math.max(this.#heap.length, push.length) > MARGIN) throw new Unsupported();
    return { steps: this.#steps, heap: this.#heap, pop: this.#start.pop, push, registers, stuck };
  }
}
