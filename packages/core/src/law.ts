import type { Meter } from "./meter.js";
import type { Outcome } from "./outcome.js";

/** The case on which a law fails, as the law itself has shrunk and explained it. */
export interface Witness<P> {
  /** The program, or else all that the law ranges over, as one term that is only for printing. */
  readonly term: P;
  readonly isProgram: boolean;
  /** The printed value of each metavariable that the law ranges over. */
  readonly inputs: Readonly<Record<string, string>>;
  /** Lines that derive the premises. */
  readonly premises: readonly string[];
  /** Lines that say why the claim fails. */
  readonly reasons: readonly string[];
}

/** What one case showed. `vacuous`: the hypothesis is false of it. `undecided`: a limit hid the answer. */
export type LawResult<P> =
  | "held"
  | "vacuous"
  | "undecided"
  | {
      readonly expected: string | Outcome<P>;
      readonly actual: string | Outcome<P>;
      readonly witness?: Witness<P>;
      /** Set if the law could not be tested, because two rules of the language disagree on this case. */
      readonly conflict?: boolean;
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
  /** For a law that makes its own cases, and takes no samples: tests the next one, if any is left. */
  testNext?(): LawResult<P> | undefined;
}

/** How many of a language's rules the cases have used. */
export interface Coverage {
  readonly rules: number;
  /** The names of the others. */
  readonly unused: readonly string[];
}

/** The tests that a language brings along, for one run of `check`. Its cases depend on the seed alone. */
export interface Suite<P> {
  /** That no two rules disagree. */
  readonly determinism: Law<P>;
  readonly laws: readonly Law<P>[];
  /** The names of the semantics, analyses and proof systems that its rules give. Their contracts need no test. */
  readonly parts: readonly string[];
  /** The next program for the laws that are about all programs, if any is left. */
  nextProgram(): P | undefined;
  /** A meter with this much fuel, which never looks at the clock. */
  meter(fuel: number): Meter;
  coverage(): Coverage;
}
