import type { DrawnStep, Verdict } from "@coeval/core";
import type { Folding, Rectangle, Shape } from "@coeval/render/internal";
import type { Piece } from "@coeval/rulebook";

/** How the λ-calculus is read. */
export interface Spelling {
  readonly prelude: boolean;
  /** The encoding in which digits are read. Without it, they are constants. */
  readonly numerals: "church" | "scott" | undefined;
  /** Whether `xy` is `x y`. */
  readonly letters: boolean;
}

/** What a question is about: the `term`-th term, from 0, of a program. */
export interface Subject extends Spelling {
  /** The definition of the program's language. Without it, the λ-calculus. */
  readonly rules?: string;
  readonly text: string;
  readonly term: number;
}

/** A message about a place in a text. */
export interface Remark {
  readonly message: string;
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

/** What an editor needs to colour a language's programs. */
export interface Vocabulary {
  readonly keywords: readonly string[];
  readonly comments: readonly { readonly open: string; readonly close?: string }[];
}

export interface Reading {
  /** The start of each of the program's terms. */
  readonly terms: readonly string[];
  readonly problems?: { readonly in: "rules" | "program"; readonly all: readonly Remark[] };
  readonly warnings: readonly Remark[];
  /** If there is no term, what the program has instead. */
  readonly lack?: string;
  readonly vocabulary?: Vocabulary;
}

export interface Answer {
  readonly verdict: Verdict | "error";
  readonly detail: string;
  readonly steps?: number;
  readonly by: string;
}

export interface FullAnswer extends Answer {
  readonly more: readonly string[];
  readonly legend: readonly string[];
  /** What `steps` counts. */
  readonly unit: string;
  readonly hint?: string;
  readonly output?: { readonly events: readonly string[]; readonly complete: boolean };
  /** What to say at the places in the program that the verdict is about. */
  readonly remarks: readonly Remark[];
}

/** A comparison, as far as it has come. */
export interface Table {
  readonly semantics: readonly string[];
  readonly results: readonly Answer[];
  readonly findings: readonly (readonly [name: string, text: string])[];
  readonly running?: string;
  readonly agreement?: { readonly agree: boolean; readonly lines: readonly string[] };
}

export type Formula = readonly Piece[];

/** A rule as a paper sets it. */
export interface Scheme {
  readonly name: string;
  readonly premises: readonly Formula[];
  readonly conclusion: Formula;
  readonly line: DrawnStep["line"];
}

export interface RuleGroup {
  readonly title: string;
  /** The judgment that the rules are for. */
  readonly form?: Formula;
  readonly note?: string;
  readonly derived: boolean;
  readonly schemes: readonly Scheme[];
}

export interface Rulebook {
  readonly grammar: readonly Formula[];
  readonly groups: readonly RuleGroup[];
}

/** Which proof to show. Without a system, that of the verdict. */
export interface ProofChoice {
  readonly system?: string;
  /** Whether to show each step that a `let` or a `let rec` stands for. */
  readonly unfold: boolean;
}

/** The place of a step in a picture. */
export interface Spot extends Rectangle {
  readonly id: string;
  readonly state: "open" | "folded" | "skipped";
  readonly judgment: string;
  readonly rule: string;
  /** A step that sums up others, or that no rule gives, has none. */
  readonly scheme?: Scheme;
}

export interface Picture {
  readonly folding: Folding;
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
  readonly spots: readonly Spot[];
  readonly legend: readonly string[];
}

export interface ProofOutline {
  readonly title: string;
  readonly explanation: readonly string[];
  readonly picture?: Picture;
  readonly table?: { readonly columns: readonly string[]; readonly size: number };
}

export interface LawResults {
  readonly cases: number;
  readonly notes: readonly string[];
  readonly laws: readonly {
    readonly name: string;
    readonly statement: string;
    readonly status: "passed" | "refuted" | "failed" | "untested" | "unfinished";
    readonly held: number;
    /** Why it fails, with the program that shows it. A law may range over something other than programs. */
    readonly counterexample?: { readonly program?: string; readonly account: string };
  }[];
}

export interface Sequence {
  readonly length: number;
  /** What happens after the last item. */
  readonly ending: string;
}

/** These two stand round a redex in a printed term. No term can hold them. */
export const REDEX = ["\u0001", "\u0002"] as const;

export interface Span {
  readonly from: number;
  readonly to: number;
}

export type Rows = readonly (readonly string[])[];

export interface TraceOptions {
  readonly unfold: boolean;
  readonly parentheses: boolean;
}

/** Everything that the page asks its workers. Each answer is plain data, and of bounded size. */
export interface Questions {
  read(): Reading;
  verdict(): FullAnswer;
  comparison(): Table;
  rulebook(): Rulebook;
  laws(): LawResults;
  proofSystems(): readonly string[];
  /** The picture is folded to fit `room`, in pixels. */
  proof(
    choice: ProofChoice,
    room: Pick<Rectangle, "width" | "height">,
  ): ProofOutline | { readonly why: string };
  picture(choice: ProofChoice, folding: Folding): Picture;
  proofRows(choice: ProofChoice, span: Span): Rows;
  /** Why the proof cannot be written for Coq, if it cannot. */
  coqRefusal(choice: ProofChoice): string | undefined;
  file(
    choice: ProofChoice,
    format: string,
    look: { readonly folding?: Folding; readonly captions: boolean },
  ): string;
  trace(options: TraceOptions): Sequence;
  traceRows(options: TraceOptions, span: Span, width: number): Rows;
  traceTerm(
    options: TraceOptions,
    place: number,
  ): { readonly term: string; readonly steps: string; readonly legend: readonly string[] };
  machine(nop: boolean): Sequence;
  machineRows(nop: boolean, span: Span): Rows;
  /** Each part is listed from its first entry: the next instruction, the top of the stack, and `Var(1)`. */
  machineState(nop: boolean, place: number): Record<"code" | "stack" | "env", readonly string[]>;
  leastDepth(): number | undefined;
  atDepth(depth: number): Answer;
}

export type Ask = <Q extends keyof Questions>(
  question: Q,
  ...args: Parameters<Questions[Q]>
) => Promise<ReturnType<Questions[Q]>>;

/** What a worker says while it works on a comparison, or on the laws. */
export type Progress = { readonly table: Table } | { readonly cases: number };

export interface Request {
  readonly id: number;
  readonly subject: Subject;
  readonly question: keyof Questions;
  readonly args: readonly unknown[];
}

export type Response = { readonly id: number } & (
  | { readonly answer: unknown }
  | { readonly progress: Progress }
  | { readonly error: string }
);
