import type { Meter } from "./meter.js";
import type { Answer, Outcome } from "./outcome.js";

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** A proof is data. Only the proof system that it names knows the shape of `data`. */
export interface Proof {
  readonly system: string;
  readonly data: unknown;
}

/** What a checked proof establishes. */
export type Statement<P> =
  | { readonly claim: "value"; readonly program: P; readonly value: P }
  | { readonly claim: "wrong" | "diverges"; readonly program: P }
  /** Anything else, such as a typing. */
  | { readonly claim: "other"; readonly describe: (notation: Notation<P>) => string };

export type Checked<P> =
  | { readonly valid: true; readonly statement: Statement<P> }
  | { readonly valid: false; readonly step?: string; readonly cause: string };

/** A search either finds a proof, or says whether none exists (`no`) or it gave up (`unknown`). */
export type Search<Data> =
  | { readonly found: true; readonly data: Data }
  | { readonly found: false; readonly answer: Exclude<Answer, "yes">; readonly why: string };

/** Writes a program for a reader, in about `width` characters at most. */
export type Notation<P> = (program: P, width?: number) => string;

/** One inference of a drawing. `premises` are places in the same drawing, and may form cycles. */
export interface DrawnStep {
  readonly rule: string;
  /** `single` is inductive and `double` coinductive. `missing` marks a judgment that no rule gives. */
  readonly line: "single" | "double" | "missing";
  readonly conclusion: string;
  readonly premises: readonly number[];
}

/** A proof as a reader sees it. Steps are written on demand, since a proof may have millions. */
export interface Drawing {
  readonly explanation: readonly string[];
  readonly tree?: { readonly root: number; readonly size: number; step(place: number): DrawnStep };
  readonly table?: { readonly columns: readonly string[]; readonly size: number; row(n: number): string[] };
}

/** A program in a saved proof: its text, or its number in the file's table of shared programs. */
export type Reference = string | number;

/** A kind of proof: how to find, check, show and save one. */
export interface ProofSystem<P, Data = unknown> {
  readonly name: string;
  /** `verdict` if it proves that a program evaluates, diverges or goes wrong. */
  readonly subject: "verdict" | "property";
  /** Untrusted. `outcome` runs the program on first use. */
  find(program: P, meter: Meter, outcome: () => Outcome<P>): Search<Data>;
  /** Trusted, and shares no code with `find`. */
  check(data: Data, meter: Meter): Checked<P>;
  draw(data: Data, notation: Notation<P>): Drawing;
  save(data: Data, refer: (program: P) => Reference): Json;
  /** Rejects with an error that names the cause. Asynchronous, so that its schema loads only when needed. */
  load(json: unknown, resolve: (reference: Reference) => P): Promise<Data>;
}

/** What a renderer is given: a proof that its system has checked. */
export interface Exhibit<P> {
  readonly proof: Proof;
  readonly statement: Statement<P>;
  /** The statement in words. */
  readonly title: string;
  readonly drawing: Drawing;
  /** The user's definitions, by name. */
  readonly definitions: ReadonlyMap<string, P>;
}

export interface Renderer<P> {
  readonly name: string;
  /** The proof systems that it can write, best first. Without this, any. */
  readonly systems?: readonly string[];
  /** `width` is the room on a terminal, in characters. Throws `Refusal` for a proof that it cannot write. */
  render(exhibit: Exhibit<P>, options: { readonly width?: number }): string;
}

/** Input that is outside what a part accepts. The message is meant for the user. */
export class Refusal extends Error {
  readonly _tag = "Refusal";
  override readonly name = "Refusal";
}

export const isRefusal = (error: unknown): error is Refusal =>
  error instanceof Error && error.name === "Refusal";
