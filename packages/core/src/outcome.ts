import { isLimitReached, type Limit } from "./budget.js";
import type { Meter } from "./meter.js";
import type { Notation, Proof } from "./proof.js";

/** Why a program never ends. */
export type Evidence<P> =
  /** The call, or goal, made at step `first` had not returned when it was made again, at step `again`. */
  | {
      readonly kind: "recurrence";
      readonly call: P;
      readonly first: number;
      readonly again: number;
      /** The part of the program to point at. */
      readonly at?: P;
    }
  /** Any other argument, in one line. It may come with more lines, and with a proof that can be checked. */
  | {
      readonly kind: "argument";
      readonly summary: string;
      readonly explain?: (show: Notation<P>) => readonly string[];
      readonly proof?: Proof;
      /** The part of the program to point at, such as the loop. */
      readonly at?: P;
      /** What holds each time that the run comes to a part of the program, such as `x ≥ 1` at a loop. */
      readonly invariants?: readonly { readonly at: P; readonly text: string }[];
    };

/** The events that a run emitted, in order. Unless it is `complete`, more may follow these. */
export interface Output<P> {
  readonly events: readonly P[];
  readonly complete: boolean;
}

/**
 * What became of a program of type `P`. A semantics that does not count steps leaves out `steps`, and one whose
 * language has no events leaves out `output`.
 */
export type Outcome<P> =
  | { readonly verdict: "value"; readonly value: P; readonly steps?: number; readonly output?: Output<P> }
  | {
      readonly verdict: "wrong";
      readonly stuck: P;
      readonly cause: string;
      /** More lines, such as why each rule that came near does not apply. */
      readonly explain?: (show: Notation<P>) => readonly string[];
      /** The part of the program to point at. */
      readonly at?: P;
      readonly steps?: number;
      readonly output?: Output<P>;
    }
  | {
      readonly verdict: "diverges";
      readonly evidence: Evidence<P>;
      /** Whether the run falls `silent` after finitely many events, or `reacts` for ever, if that is known. */
      readonly behaviour?: "silent" | "reacts";
      readonly output?: Output<P>;
    }
  | {
      readonly verdict: "unknown";
      readonly reason: Limit;
      readonly steps?: number;
      readonly output?: Output<P>;
    };

export type Verdict = Outcome<unknown>["verdict"];

/** The answer to a question that may be undecidable. */
export type Answer = "yes" | "no" | "unknown";

/** Thrown where no rule applies. Not an `Error`: it is an answer, and needs no stack trace. */
export class GoesWrong<P> {
  readonly stuck: P;
  readonly cause: string;

  constructor(stuck: P, cause: string) {
    this.stuck = stuck;
    this.cause = cause;
  }
}

/** Thrown once divergence is proved. */
export class Diverges<P> {
  readonly evidence: Evidence<P>;

  constructor(evidence: Evidence<P>) {
    this.evidence = evidence;
  }
}

/** Runs an evaluator that returns a value, or throws `GoesWrong`, `Diverges` or `LimitReached`. */
export function settle<P>(meter: Meter, evaluate: () => P): Outcome<P> {
  try {
    return { verdict: "value", value: evaluate(), steps: meter.steps };
  } catch (thrown) {
    if (thrown instanceof GoesWrong) {
      return { verdict: "wrong", stuck: thrown.stuck, cause: thrown.cause, steps: meter.steps };
    }
    if (thrown instanceof Diverges) return { verdict: "diverges", evidence: thrown.evidence };
    if (isLimitReached(thrown)) return { verdict: "unknown", reason: thrown.limit, steps: meter.steps };
    throw thrown;
  }
}

/** The result of `work`, or what `otherwise` makes of the limit that stopped it. */
export function withinLimits<A, B>(work: () => A, otherwise: (limit: Limit) => B): A | B {
  try {
    return work();
  } catch (thrown) {
    if (isLimitReached(thrown)) return otherwise(thrown.limit);
    throw thrown;
  }
}
