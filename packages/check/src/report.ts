import {
  type Coverage,
  type Language,
  type Outcome,
  Refusal,
  type Samples,
  type Witness,
} from "@coeval/core";
import { counted, describeOutcome, grouped } from "@coeval/workbench";
import type { Mix } from "./oracle.js";

export interface Counterexample<P> {
  /** Shrunk. */
  readonly term: P;
  readonly expected: string;
  readonly actual: string;
  /** How many cases it took, with this seed. */
  readonly cases: number;
  /** For a law of a language from rules: its inputs, the derivation of its premises, and why it fails. */
  readonly witness?: Witness<P>;
  /** The law whose cases led to it, if that is another. */
  readonly foundBy?: string;
  /** The line that an outside program was sent, if that is not the term as it prints. */
  readonly sent?: string;
  /** An outside program's failure as it was first met, if shrinking changed it. */
  readonly original?: Omit<Counterexample<P>, "cases" | "original">;
}

export interface LawReport<P> {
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
  readonly counterexample?: Counterexample<P>;
}

export interface CheckReport<P> {
  readonly ok: boolean;
  readonly seed: number;
  readonly cases: number;
  readonly mix: Mix;
  readonly laws: readonly LawReport<P>[];
  /** For a language from rules, unless the run ended early or had given terms. */
  readonly coverage?: Coverage;
  /** Advice on how to read the result, or how to get more from a run. */
  readonly notes: readonly string[];
}

export interface Sampling<P> {
  readonly seed?: number;
  /** Try exactly this many cases. Without it, a default number, or as many as fit in `seconds`. */
  readonly cases?: number;
  readonly seconds?: number;
  /** Try these terms, and no samples. All are tried, unless `seconds` is given and runs out. */
  readonly terms?: readonly P[];
  readonly onProgress?: (cases: number) => void;
}

export const DEFAULT_SEED = 1;
export const USUAL_SECONDS = 8;

export function samplesOf<P>({ name, samples }: Language<P>): Samples<P> {
  if (samples === undefined) throw new Refusal(`the language ${name} has no way to make sample programs`);
  return samples;
}

/** Whether to try the case at `index`, from 0. */
export function sampler<P>(
  { cases, seconds, terms }: Sampling<P>,
  usually: number,
): (index: number) => boolean {
  const limit = cases === undefined ? (seconds ?? (terms ? Infinity : USUAL_SECONDS)) : Infinity;
  const deadline = Date.now() + 1000 * limit;
  const most = terms?.length ?? cases ?? usually;
  return (index) => index < most && (index === 0 || Date.now() < deadline);
}

export const outOfTime = (tried: number, given: number): string =>
  `The time of --seconds ran out after ${grouped(tried)} of the ${grouped(given)} given terms. The rest were not tried.`;

export function inWords<P>(language: Language<P>, answer: string | Outcome<P>): string {
  if (typeof answer === "string") return answer;
  const short = (term: P, maxLength = 300): string => language.print(term, { maxLength }).text;
  const steps = "steps" in answer && answer.steps !== undefined ? ` (${counted(answer.steps, "step")})` : "";
  return `${answer.verdict}: ${describeOutcome(answer, short, language.step).split("\n")[0]}${steps}`;
}

function describeWitness<P>(language: Language<P>, witness: Witness<P>): string[] {
  const { term, isProgram, inputs, premises, reasons } = witness;
  const values = Object.entries(inputs).map(([name, value]) => `${name} = ${value}`);
  const section = (heading: string, lines: readonly string[]): string[] =>
    lines.length === 0 ? [] : [`  ${heading}`, ...lines.map((line) => `    ${line}`)];
  return [
    ...(isProgram ? [`  term:     ${language.print(term, { maxLength: 2000 }).text}`] : []),
    ...section("with:", isProgram && values.length === 1 ? [] : values),
    ...section("the premises hold:", premises),
    ...section(premises.length > 0 ? "but:" : "why:", reasons),
  ];
}

/** A law that did not pass, in words. */
export function describeFailure<P>(
  language: Language<P>,
  { name, statement, counterexample }: LawReport<P>,
): string {
  if (counterexample === undefined) return `${name} was never put to the test: ${statement}`;
  const lines = (
    { term, sent, expected, actual }: Omit<Counterexample<P>, "cases">,
    margin: string,
  ): string[] => [
    `${margin}term:     ${language.print(term, { maxLength: 2000 }).text}`,
    ...(sent === undefined
      ? []
      : [`${margin}sent as:  ${sent.length > 2000 ? `${sent.slice(0, 2000)}…` : sent}`]),
    `${margin}expected: ${expected}`,
    `${margin}actual:   ${actual}`,
  ];
  const { original, witness } = counterexample;
  if (witness) return [`${name} fails: ${statement}`, ...describeWitness(language, witness)].join("\n");
  return [
    `${name} fails: ${statement}`,
    ...lines(counterexample, "  "),
    ...(original ? ["  shrunk from:", ...lines(original, "    ")] : []),
  ].join("\n");
}

export const fails = <P>({ status }: LawReport<P>): boolean => status === "failed" || status === "untested";
