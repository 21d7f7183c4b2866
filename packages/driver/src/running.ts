import type { Notation, Outcome } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import type { Trace } from "@coeval/trace";
import * as generic from "@coeval/workbench";
import { type Decoded, decodeOn, type Encoding } from "./decode.js";
import { type Operation, operation } from "./workbench.js";

export type Decision = generic.Decision<Term>;
export type Result = generic.Result<Term>;
export type Comparison = generic.Comparison<Term>;
export type CompareOptions = generic.CompareOptions<Term>;
export type PipelineResult = generic.PipelineResult<Term>;

/** The best verdict: that of the semantics with the highest priority, helped by every prover. */
export const decide = (term: Term): Operation<Decision> => operation((bench) => generic.decide(bench, term));

/** The verdict of one semantics, on its own evidence. */
export const run = (term: Term, semantics: string): Operation<Decision> =>
  operation((bench) => generic.run(bench, term, semantics));

/** Runs semantics side by side. A part that fails is reported, and the others still answer. */
export const compare = (term: Term, options?: CompareOptions): Operation<Comparison> =>
  operation((bench) => generic.compare(bench, term, options));

/** Transforms a term, runs the result, and compares its outcome with the source's. */
export const pipeline =
  (stages: generic.Pipeline) =>
  (term: Term): Operation<PipelineResult> =>
    operation((bench) => generic.pipeline(bench, term, stages));

/** A term's trace by the named semantics, or by the first that has one. Reading it throws `LimitReached` at a limit. */
export const trace = (term: Term, name?: string): Operation<Trace<Term>> =>
  operation((bench) => generic.trace(bench, term, name));

/** Reads a value as a number or a truth value. */
export const decode = (value: Term, encoding: Encoding): Operation<Decoded> =>
  operation((bench) => decodeOn(bench, value, encoding));

/** What an outcome carries, in words: the value, the cause, the evidence or the limit. */
export function describeOutcome(outcome: Outcome<Term>, show: Notation<Term>): string {
  return generic.describeOutcome(outcome, show);
}
