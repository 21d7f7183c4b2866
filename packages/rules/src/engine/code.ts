import type { Judgment } from "../model/definition.js";
import type { Worker } from "../terms/free.js";
import type { Term } from "../terms/term.js";

/** A goal's outputs as generated code passes them: `true` for none, the term for one, and an array for several. */
export type Result = Term | readonly Term[];

export const outputsOf = ({ outputs }: Judgment, result: Result): readonly Term[] =>
  // `Result` says which it is.
  outputs.length === 0 ? [] : outputs.length === 1 ? [result as Term] : (result as readonly Term[]);

/**
 * The rest of some rules, after an effect. `depth` counts native calls. It gives nothing if the run has no result
 * for it yet, or ever. If it is `forked`, it makes no effect, and hands its moves to `Runtime.fork`.
 */
export type Continuation = (
  depth: number,
  forked: boolean,
  result: Result | undefined,
  ...kept: unknown[]
) => Result | undefined;

/** The next effect of some rules that have come the same way. */
export interface Move {
  /** Their ids, with −1 for each that has failed. */
  readonly rules: readonly number[];
  readonly kind: "call" | "emit" | "conclude";
  /** Of the call. */
  readonly judgment: number;
  /** The inputs, the event or the outputs. */
  readonly terms: readonly Term[];
  readonly next: Continuation | undefined;
  readonly kept: readonly unknown[];
  /** As for `Runtime.hold`. */
  readonly tail: number;
}

/** What generated code asks of the run. All that return `undefined` are in tail position. */
export interface Runtime extends Worker {
  /** A goal is not entered, because the native stack is deep or the slice of fuel is spent. */
  pause(judgment: number, inputs: readonly Term[]): undefined;
  /** A goal that was entered has no result. `left` and `emitted` are the registers at its entry. */
  leave(judgment: number, inputs: readonly Term[], left: number, emitted: number): undefined;
  /** A premise has no result. If all that is left is to test the result's sort, `tail` numbers that test. Else it is −1. */
  hold(next: Continuation, kept: readonly unknown[], tail: number): undefined;
  /** No rule is left. */
  fail(atOnce: boolean): undefined;
  emit(event: Term): void;
  /** Several rules are left, and they do different things. */
  fork(depth: number, forked: boolean, judgment: number, moves: readonly Move[]): Result | undefined;
}

/** The state that generated code reads directly. A run sets it whenever it takes control. */
export interface Registers {
  run: Runtime | undefined;
  /** The goals that may still be entered in this slice. */
  left: number;
  emitted: number;
}

export interface Code {
  readonly registers: Registers;
  /** By the judgment's id. */
  readonly entries: readonly ((depth: number, ...inputs: readonly Term[]) => Result | undefined)[];
}
