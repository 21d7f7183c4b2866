import type { Finding, Location, Notation, Outcome, Presentation } from "@coeval/core";
import type { Bench } from "@coeval/workbench";
import type { Remark, Rulebook, Scheme, Spelling, Vocabulary } from "../protocol.js";

/** A browser cannot tell its memory, so time is what keeps a growing term from taking the tab's. */
export const BUDGET = { fuel: 200_000_000, timeout: 4, memory: 512 };

/** An outcome in a program's own words. */
export interface Telling {
  readonly headline: string;
  readonly details: readonly string[];
  readonly legend: readonly string[];
  readonly hint?: string;
  /** The place in the program that it is about. */
  readonly at?: Location;
}

/** A term of a program that has been read, and the ways to show what comes of it. */
export interface Chosen<P> {
  readonly term: P;
  readonly definitions: ReadonlyMap<string, P>;
  readonly notation: Notation<P>;
  tell(outcome: Outcome<P>, width: number): Telling;
  /** What an analysis found, if the program's own words say it better than `finding` does. */
  retell?(analysis: string, finding: Finding): string;
  presentation?(unfold: boolean): Presentation<P>;
}

export interface Program<P> {
  /** The start of each term. */
  readonly titles: readonly string[];
  readonly warnings: readonly Remark[];
  readonly lack?: string;
  choose(place: number): Chosen<P>;
}

/** All that the playground knows of a language. The questions are the same for every one. */
export interface Session<P> {
  readonly bench: Bench<P>;
  readonly vocabulary: Vocabulary;
  /** Throws `ReadError`. */
  read(text: string, spelling: Spelling): Program<P>;
  /** The bench with a language that can make samples, if that is another. */
  testing?(): Bench<P>;
  rulebook(): Rulebook;
  /** The rule that a step of a derivation is named after. */
  schemeOf(system: string, rule: string): Scheme | undefined;
}

export const remarkAt = ({ offset, line, column }: Location, message: string): Remark => ({
  message,
  offset,
  line,
  column,
});
