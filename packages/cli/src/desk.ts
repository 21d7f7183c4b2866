import type { Dialects } from "@coeval/check";
import type { Location, Notation, Outcome, Presentation, Samples, Source, Suite } from "@coeval/core";
import type { Decoded, Encoding } from "@coeval/driver";
import type { Definition } from "@coeval/rules";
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
  /** A hint that belongs on standard error, since the outcome is an answer but probably not the one that was meant. */
  warning?(outcome: Outcome<P>): string | undefined;
  readonly voice?: Voice<P>;
}

/** Speaks of a program in its own words, where a language can do better than `named`. */
export interface Voice<P> {
  /** A headline, and the lines that go under it. */
  tell(outcome: Outcome<P>, maxLength: number): readonly string[];
  /** For one proof. `fold` lets it draw several steps as one. */
  presentation(fold: boolean): Presentation<P>;
}

export interface ReadOptions {
  /** The offset at which the program begins. Blanks stand before it. */
  readonly from?: number;
  /** To define a name again is meant, and needs no warning. */
  readonly redefines?: boolean;
}

export interface Text<S> {
  readonly subjects: readonly S[];
  readonly defined: readonly string[];
  /** On text that probably does not mean what its author meant. */
  readonly warnings?: readonly { readonly message: string; readonly location: Location }[];
  /** If there is no subject, what there is instead. */
  readonly lack?: string;
}

/** Reads one text after another, and keeps any names that they define. */
export interface Reader<S> {
  /** Throws `ReadError`, and then keeps nothing of the text. */
  read(source: Source, options?: ReadOptions): Text<S>;
  names(): readonly string[];
  /** The text of a name's definition, if the user gave it. */
  textOf?(name: string): string | undefined;
  /** A function that brings back the names as they are now. */
  save?(): () => void;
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
  /** `steps` is more than one for an item that `fold` has made of several. */
  item(term: P, steps: number): string;
  /** The items to show, each with its place among all and the number of items that it stands for. */
  fold?(terms: Iterable<P>): Iterable<{ readonly term: P; readonly place: number; readonly steps: number }>;
  /** What the names in the items so far stand for. */
  legend?(): readonly string[];
  /** The line after a whole trace. */
  ending(count: number, last: P | undefined): string;
}

/** What only `check` needs of a language. */
export interface Testing<P> {
  readonly samples?: Samples<P>;
  suite?(seed: number): Suite<P>;
  /** How outside programs may spell it. Without this, only as it prints. */
  readonly dialects?: Dialects<P>;
}

/**
 * One language on the command line: its bench, and the few things that the commands cannot do in the same way for
 * every language. Programs are of type `P`, and are read as subjects of type `S`.
 */
export interface Desk<P, S extends Subject<P>> {
  readonly bench: Bench<P>;
  /** Present if a `.rules` file defines the language. */
  readonly definition?: Definition;
  /** The proof system that derives types. */
  readonly typeSystem: string;
  readonly prompt: string;
  /** Whether a text may define names, and hold several programs. */
  readonly hasDefinitions: boolean;
  /** With `prelude`, as if the command line had `--prelude`. */
  reader(prelude?: boolean): Reader<S>;
  traceStyle(subject: S, maxLength: number, allParentheses?: boolean, semantics?: string): TraceStyle<P>;
  /** The answer of `coeval type`. `check` is the text of its `--check`. */
  typing(check?: string): Answer<S>;
  /** The denotational computation at one depth, for `--depth`. */
  atDepth?(term: P, depth: number): Decision<P>;
  testing?(): Promise<Testing<P>>;
  /** The answers of those commands of the REPL that not every language has, by name. */
  extraAnswers?(): Promise<ReadonlyMap<string, Answer<S>>>;
  /** For `--decode`. */
  decode?(value: P, encoding: Encoding): Decoded;
}
