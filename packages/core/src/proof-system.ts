import type { Meter } from "./meter.js";
import type { Answer, Outcome } from "./outcome.js";
import type { Checked, Json, Notation, Proof, Statement } from "./proof.js";

/** A search either finds a proof, or says whether none exists (`no`) or it gave up (`unknown`). */
export type Search<Data> =
  | { readonly found: true; readonly data: Data }
  | { readonly found: false; readonly answer: Exclude<Answer, "yes">; readonly why: string };

/** One inference of a drawing. `premises` are places in the same drawing, and may form cycles. */
export interface DrawnStep {
  readonly rule: string;
  /** `single` is inductive and `double` coinductive. `missing` marks a judgment that no rule gives. */
  readonly line: "single" | "double" | "missing";
  readonly conclusion: string;
  readonly premises: readonly number[];
  /** Drawn folded until the reader opens it. */
  readonly folded?: boolean;
  /** A line under the judgment, such as a loop's invariant. */
  readonly note?: string;
}

/** A proof as a reader sees it. Steps are written on demand, since a proof may have millions. */
export interface Drawing {
  readonly explanation: readonly string[];
  readonly tree?: { readonly root: number; readonly size: number; step(place: number): DrawnStep };
  readonly table?: { readonly columns: readonly string[]; readonly size: number; row(n: number): string[] };
  /** What the names in the steps and rows written so far stand for. Ask for it after writing them. */
  readonly legend?: () => readonly string[];
}

/** Another way to show a checked proof. It changes the picture only. */
export interface Presentation<P> {
  readonly notation: Notation<P>;
  redraw(drawing: Drawing, proof: Proof): Drawing;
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

/** How a proof is to be set out. A renderer ignores what does not apply to it. */
export interface Layout {
  /** The room on a terminal, in characters. */
  readonly width?: number;
  /** Fold the premises below this many inferences. */
  readonly depth?: number;
  /** Fit one slide. */
  readonly slide?: boolean;
  readonly captions?: boolean;
  readonly ruleNames?: boolean;
}

export interface Renderer<P> {
  readonly name: string;
  /** The proof systems that it can write, best first. Without this, any. */
  readonly systems?: readonly string[];
  /** Why it can write no proof at all in this language, if that is so. It answers quickly. */
  refusal?(): string | undefined;
  /** Throws `Refusal` for a proof that it cannot write. */
  render(exhibit: Exhibit<P>, options: Layout): string;
}
