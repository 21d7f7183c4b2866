import type { Outcome } from "@coeval/core";
import type { Manners } from "./manners.js";

/** A language as one outside program writes and reads it. */
export interface Dialect<P> {
  /** The program that is sent first of all. */
  readonly probe: P;
  /** The same arguments give the same program, and the smallest come first. */
  sample(seed: number, index: number, expected: (program: P) => Outcome<P>): P;
  /** On one line. A program that cannot be spelled is left out. */
  write(program: P): string | undefined;
  /** Whether an answer stands for this result or event. */
  denotes(answer: string, value: P): boolean;
  /** Whether an answer looks like some result of this program, right or not, and not like a message. */
  understands(answer: string, program: P): boolean;
  isFunction(value: P): boolean;
  /** How far from zero the integers of a run get, if that is known. */
  largestInteger(program: P): bigint | undefined;

  /** Whether an answer shows where this program is stuck. */
  showsStuck?(answer: string, program: P): boolean;
  hasConstants?(program: P): boolean;
  dependsOnOrder?(program: P, expected: Outcome<P>): boolean;
  /** A note on a wrong answer that another kind of evaluation would give. */
  diagnose?(answer: string, program: P, expected: Outcome<P>): string | undefined;
}

/** Tiny programs whose answers show a program's manners. */
export interface Probes<P> {
  /** What must be set for these to be used. */
  readonly manners: Manners;
  /** With different results, and too simple for a bug to show. The first needs all the syntax. */
  readonly values: readonly P[];
  /** Harder results, such as one too long for a line, that help to choose among patterns. */
  readonly harder: readonly P[];
  /** Programs that give functions. `code` is the first one's, without what it closes over. */
  readonly functions?: { readonly programs: readonly P[]; readonly code?: P };
  readonly wrong: readonly P[];
  readonly loop: P | undefined;
  /** Programs that need more syntax, each with the settings that may help if it is not understood. */
  readonly syntax: readonly { readonly program: P; readonly remedies: readonly Manners[] }[];
  /** Programs on which a choice of the implementer's matters. */
  readonly choices: readonly P[];
  /** A program whose result shows this integer. */
  withInteger?(n: bigint): P | undefined;
}

/** All the ways in which one language may be spoken. */
export interface Dialects<P> {
  /** Throws `Refusal` for a template that makes no sense. */
  of(manners: Manners, open: boolean): Dialect<P>;
  /** A pass on fewer samples than this is thin: every planted bug is found within so many. */
  readonly enoughCases: number;
  /** The spellings that `adapt` tries, the likeliest first. */
  readonly spellings: readonly Manners[];
  /** `adapt` takes the first set that the program answers. */
  probes(expected: (program: P) => Outcome<P>, open: boolean): readonly Probes<P>[];
}
