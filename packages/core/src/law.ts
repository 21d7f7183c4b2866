import type { Meter } from "./meter.js";
import type { Outcome } from "./outcome.js";

/** What one case showed. `vacuous`: the hypothesis is false of it. `undecided`: a limit hid the answer. */
export type LawResult<P> =
  | "held"
  | "vacuous"
  | "undecided"
  | {
      readonly expected: string | Outcome<P>;
      readonly actual: string | Outcome<P>;
    };

/** What a law may use besides the program. */
export interface Trial<P> {
  /** A new meter with the budget of one run. */
  meter(): Meter;
  /** The program's outcome by the reference semantics and the provers. */
  outcome(): Outcome<P>;
  /** A seeded whole number from 0 to `bound` − 1. The same program gets the same sequence. */
  random(bound: number): number;
}

/** A statement about all programs of a population, which `check` tests on samples. */
export interface Law<P> {
  readonly name: string;
  readonly statement: string;
  /** Where cases come from. `once` is for an example, which ignores its program. */
  readonly population: "closed" | "open" | "typed" | "cps" | "once";
  /** Set for a statement known to be false. It passes only if a counterexample is found. */
  readonly refuted?: boolean;
  /** Programs to try before any sample. */
  readonly examples?: readonly P[];
  test(program: P, trial: Trial<P>): LawResult<P>;
}
