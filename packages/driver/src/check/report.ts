import type { Outcome } from "@coeval/core";
import { print, type Term } from "@coeval/syntax";
import { counted, describeOutcome } from "../describe.js";
import type { Mix } from "./oracle.js";

export interface Counterexample {
  /** Shrunk. */
  readonly term: Term;
  readonly expected: string;
  readonly actual: string;
  /** How many cases it took, with this seed. */
  readonly cases: number;
}

export interface LawReport {
  readonly name: string;
  readonly statement: string;
  /**
   * `refuted` is the pass of a statement known to be false. `untested` fails: no case held, or such a statement
   * met no counterexample. `unfinished` means that another law's failure ended the run first.
   */
  readonly status: "passed" | "refuted" | "failed" | "untested" | "unfinished";
  readonly held: number;
  readonly vacuous: number;
  readonly undecided: number;
  readonly counterexample?: Counterexample;
}

export interface CheckReport {
  readonly ok: boolean;
  readonly seed: number;
  readonly cases: number;
  readonly mix: Mix;
  readonly laws: readonly LawReport[];
  /** Advice on how to read the result, or how to get more from a run. */
  readonly notes: readonly string[];
}

export interface Sampling {
  readonly seed?: number;
  /** Try exactly this many cases. Without it, a default number, or as many as fit in `seconds`. */
  readonly cases?: number;
  readonly seconds?: number;
  /** Try these terms, and no samples. */
  readonly terms?: readonly Term[];
  readonly onProgress?: (cases: number) => void;
}

export const DEFAULT_SEED = 1;

/** Whether to try the case at `index`, from 0. */
export function sampler(
  { cases, seconds = 8, terms }: Sampling,
  usually: number,
): (index: number) => boolean {
  const deadline = Date.now() + 1000 * seconds;
  const exactly = terms?.length ?? cases;
  return (index) => (exactly === undefined ? index < usually && Date.now() < deadline : index < exactly);
}

export const short = (term: Term, maxLength = 300): string => print(term, { maxLength });

export function inWords(answer: string | Outcome<Term>): string {
  if (typeof answer === "string") return answer;
  const steps = "steps" in answer && answer.steps !== undefined ? ` (${counted(answer.steps, "step")})` : "";
  return `${answer.verdict}: ${describeOutcome(answer, short).split("\n")[0]}${steps}`;
}

/** A law that did not pass, in words. */
export function describeFailure({ name, statement, counterexample }: LawReport): string {
  if (counterexample === undefined) return `${name} was never put to the test: ${statement}`;
  const { term, expected, actual } = counterexample;
  return [
    `${name} fails: ${statement}`,
    `  term:     ${short(term, 2000)}`,
    `  expected: ${expected}`,
    `  actual:   ${actual}`,
  ].join("\n");
}

export const fails = ({ status }: LawReport): boolean => status === "failed" || status === "untested";
