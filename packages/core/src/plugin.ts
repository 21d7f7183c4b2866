import type { Law } from "./law.js";
import type { Meter } from "./meter.js";
import type { Answer, Evidence, Outcome } from "./outcome.js";
import type { Json } from "./proof.js";
import type { ProofSystem, Renderer } from "./proof-system.js";
import type { Location } from "./source.js";

export interface Semantics<P> {
  readonly name: string;
  readonly description?: string;
  /** With no semantics named, the highest priority runs. The default is 0. */
  readonly priority?: number;
  /** Calls `meter.step()` before each β-step, and need not catch what that throws. */
  run(program: P, meter: Meter): Outcome<P>;
  /** The programs that take a step, in order. Where steps are goals, the events that the run emits. */
  trace?(program: P, meter: Meter): Iterable<P>;
}

export interface Prover<P> {
  readonly name: string;
  readonly description?: string;
  /**
   * Evidence that the program diverges, or nothing. It is called again and again with a growing `effort`,
   * each unit of which should cost about a microsecond. `semantics` names the one that is being run, for a
   * language whose semantics may disagree.
   */
  prove(program: P, meter: Meter, effort: number, semantics?: string): Evidence<P> | undefined;
}

export interface Transformation<P> {
  readonly name: string;
  readonly description?: string;
  /** Every transformation keeps the verdict and any constant result. `value` promises the very same value. */
  readonly preserves?: "constants" | "value";
  transform(program: P, meter: Meter): P;
}

export interface Finding {
  readonly answer: Answer;
  /** One line. */
  readonly summary: string;
  /** More lines, such as why the answer is no. */
  readonly details?: readonly string[];
  /** The place in the program that is to blame. */
  readonly location?: Location;
  /** What `compare --json` reports. */
  readonly fields?: { readonly [key: string]: Json };
}

/** A question about a program, whose answer `compare` shows beside the verdicts. */
export interface Analysis<P> {
  readonly name: string;
  readonly description?: string;
  /** `safety` promises that a program with the answer `yes` does not go wrong. `check` tests that. */
  readonly guarantees?: "safety";
  analyse(program: P, meter: Meter, outcome: Outcome<P>): Finding;
}

/** The kinds of part that a plugin contributes, for programs of type `P`. */
export interface Parts<P> {
  readonly semantics: Semantics<P>;
  readonly provers: Prover<P>;
  readonly transformations: Transformation<P>;
  readonly analyses: Analysis<P>;
  readonly proofSystems: ProofSystem<P>;
  readonly renderers: Renderer<P>;
  readonly laws: Law<P>;
}

export type Kind = keyof Parts<unknown>;

export type Plugin<P> = {
  readonly name: string;
  readonly description?: string;
  /** Other plugins, by name, that must be in the same registry. */
  readonly requires?: readonly string[];
} & { readonly [K in Kind]?: readonly Parts<P>[K][] };
