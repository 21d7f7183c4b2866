import type { DrawnStep, Verdict } from "@coeval/core";

/** What a question is about: the `term`-th term, from 0, of a program. */
export interface Subject {
  readonly text: string;
  readonly prelude: boolean;
  readonly term: number;
}

export interface Problem {
  readonly message: string;
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

export interface Answer {
  readonly verdict: Verdict | "error";
  readonly detail: string;
  readonly steps?: number;
  readonly by: string;
}

export interface ProofOutline {
  readonly system: string;
  readonly title: string;
  readonly explanation: readonly string[];
  /** The steps to show at first, by place. The first is the root. */
  readonly steps: readonly (readonly [number, DrawnStep])[];
  readonly table?: { readonly columns: readonly string[]; readonly size: number };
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

/** Everything that the page asks its worker. Each answer is plain data, and of bounded size. */
export interface Questions {
  read(): { readonly terms: readonly string[]; readonly problem?: Problem };
  verdict(): Answer & { readonly hint?: string; readonly numeral?: number };
  comparison(): {
    readonly agree: boolean;
    readonly agreement: string;
    readonly results: readonly Answer[];
    readonly findings: readonly (readonly [string, string])[];
  };
  proofSystems(): readonly string[];
  proof(system: string | undefined): ProofOutline | { readonly why: string };
  proofSteps(system: string | undefined, places: readonly number[]): ProofOutline["steps"];
  proofRows(system: string | undefined, span: Span): readonly (readonly string[])[];
  file(system: string | undefined, format: string): string;
  trace(): Sequence;
  traceRows(span: Span, width: number, allParentheses: boolean): readonly (readonly string[])[];
  machine(nop: boolean): Sequence;
  machineRows(span: Span, width: number, nop: boolean): readonly (readonly string[])[];
  leastDepth(): number | undefined;
  atDepth(depth: number): Answer;
}

export type Ask = <Q extends keyof Questions>(
  question: Q,
  ...args: Parameters<Questions[Q]>
) => Promise<ReturnType<Questions[Q]>>;

export interface Request {
  readonly id: number;
  readonly subject: Subject;
  readonly question: keyof Questions;
  readonly args: readonly unknown[];
}

export type Response = { readonly id: number } & ({ readonly answer: unknown } | { readonly error: string });
