import type { Dialects } from "@coeval/check";
import type { Location, Notation, Outcome, Samples, Source } from "@coeval/core";
import type { Decoded, Encoding } from "@coeval/driver";
import type { Bench, Decision } from "@coeval/workbench";
import type { Status } from "./errors.js";

/** A program to work on, and what its text can add to a report. */
export interface Subject<P> {
  readonly term: P;
  /** As it was written. */
  readonly text: string;
  /** The characters of all the input that it may draw on. */
  readonly sourceLength: number;
  /** The user's names that a print may use. */
  definitions(): ReadonlyMap<string, P>;
  /** Prints with those names. */
  named(maxLength: number): Notation<P>;
  /** The place in the text that an outcome points at. */
  locate(outcome: Outcome<P>): Location | undefined;
  hint(outcome: Outcome<P>): string | undefined;
}

/** Reads one text after another, and keeps any names that they define. */
export interface Reader<S> {
  /** Throws `ReadError`, and then keeps nothing of the text. */
  read(source: Source): { readonly subjects: readonly S[]; readonly defined: readonly string[] };
  names(): readonly string[];
}

/** How to answer for one program. */
export interface View {
  readonly json: boolean;
  readonly maxLength: number;
}

export type Answer<S> = (subject: S, view: View) => Status;

/** How a trace is written as text. */
export interface TraceStyle<P> {
  /** What its items are called. */
  readonly noun: string;
  item(term: P): string;
  /** The line after a whole trace. */
  ending(count: number, last: P | undefined): string;
}

/** What only `check` needs of a language. */
export interface Testing<P> {
  readonly samples?: Samples<P>;
  /** How outside programs may spell it. Without this, only as it prints. */
  readonly dialects?: Dialects<P>;
}

/**
 * One language on the command line: its bench, and the few things that the commands cannot do in the same way for
 * every language. Programs are of type `P`, and are read as subjects of type `S`.
 */
export interface Desk<P, S extends Subject<P>> {
  readonly bench: Bench<P>;
  readonly prompt: string;
  /** Whether a text may define names, and hold several programs. */
  readonly hasDefinitions: boolean;
  reader(): Reader<S>;
  traceStyle(subject: S, maxLength: number, allParentheses?: boolean): TraceStyle<P>;
  /** The answer of `coeval type`. `check` is the text of its `--check`. */
  typing(check?: string): Answer<S>;
  /** The denotational computation at one depth, for `--depth`. */
  atDepth?(term: P, depth: number): Decision<P>;
  testing?(): Promise<Testing<P>>;
  /** For `--decode`. */
  decode?(value: P, encoding: Encoding): Decoded;
}
