import type { Law, Suite } from "./law.js";
import type { Json, Notation } from "./proof.js";
import type { Reference } from "./proof-system.js";
import type { Location, Source } from "./source.js";

export interface Printed {
  readonly text: string;
  /** If so, the text ends in `…`. */
  readonly truncated: boolean;
}

/** Gathers the terms of one proof as it is saved. `entries` becomes the file's `terms`. */
export interface TermTable<P> {
  refer(term: P): Reference;
  readonly entries: readonly Json[];
}

/** What a saved proof holds beside the proof itself, as it was read from the file and not yet checked. */
export interface SavedTerms {
  readonly terms?: unknown;
  readonly definitions?: unknown;
}

/** How `check` gets programs to try, and makes a counterexample smaller. */
export interface Samples<P> {
  /** The same arguments give the same program. */
  sample(population: Exclude<Law<P>["population"], "once">, seed: number, index: number): P;
  /** Yields smaller programs, and is told of each whether it still fails. */
  shrinking(program: P): Generator<P, unknown, boolean>;
  /** A whole number that is the same for equal programs. It seeds a trial's random numbers. */
  hash(program: P): number;
  /** What a law that ignores its program is given. */
  readonly trivial: P;
  /** Whether a program that the user gave may stand in for a sample of this population. Without this, yes. */
  admits?(population: Law<P>["population"], program: P): boolean;
}

/** What it takes to judge the answers of an outside interpreter. */
export interface Answers<P> {
  /** Reads a result or an event of the same sort as `like`, as such a program may write it. Throws `ReadError`. */
  read(source: Source, like: P): P;
  isFunction(value: P): boolean;
  /** How far from zero the integers of a program's run get. There is no answer for a run that is too long to search. */
  largestInteger(program: P): bigint | undefined;
}

/**
 * What the generic packages know of a language. A term, of type `P`, is a program, and also whatever an outcome
 * carries: a result, an event, or the place where a run is stuck.
 */
export interface Language<P> {
  readonly name: string;
  /** The text that defines the language, if one does. A saved proof carries it. */
  readonly rules?: string;
  /**
   * What a step is. Every semantics takes the same `reduction`s, so their steps and traces are compared. Each
   * has its own `goal`s, so only results and output are compared, and a trace is a sequence of events.
   */
  readonly step: "reduction" | "goal";
  /** Tests what a plugin returns. */
  isTerm(value: unknown): value is P;
  /** Reads a text that holds one program. Throws `ReadError`. */
  read(source: Source): P;
  /** Writes a term on one line, cut at `maxLength` characters. A program that is not cut reads back as itself. */
  print(term: P, options?: { readonly maxLength?: number }): Printed;
  /** Up to the names of bound variables. */
  equal(a: P, b: P): boolean;
  /** The number of nodes. */
  size(term: P): number;
  /** An empty table, for saving one proof. */
  saveTerms(): TermTable<P>;
  /** The way back from a table's references. It and its result throw an error that names the cause. */
  loadTerms(saved: SavedTerms): Promise<(reference: Reference) => P>;

  /** Whether a text that differs from `rules`, say in its comments, still defines this language. Without this, no. */
  isDefinedBy?(rules: string): boolean;
  /** Where a term stands in the text that it was read from. */
  locate?(term: P): Location | undefined;
  /** How proofs show terms, given names that the user has defined. Without this, `print`. */
  notation?(definitions: ReadonlyMap<string, P>): Notation<P>;
  /** Whether every transformation must keep this result exactly. Without this, yes. */
  isConstant?(value: P): boolean;
  /** An `equal` that remembers its answers, for many terms that share their parts. */
  equality?(): (a: P, b: P) => boolean;
  /** The longest path from the root, which is about what one reduction costs. */
  height?(term: P): number;
  /** Without this, an outside interpreter's answer is read as a program. */
  readonly answers?: Answers<P>;
  /** Only `check` needs these, so they may be added to a copy of the language when it runs. */
  readonly samples?: Samples<P>;
  suite?(seed: number): Suite<P>;
}
