import type { Evidence, Limit, Notation, Outcome, Statement } from "@coeval/core";
import { hintFor, printable, type Scope, type Term } from "@coeval/syntax";
import type { Comparison } from "./compare.js";
import type { Decision } from "./decide.js";
import type { TraceAgreement } from "./traces.js";

/** `1 step`, `1,024 steps` */
export const counted = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

/** With commas between thousands. `Intl` would add to start-up. */
export const grouped = (count: number | bigint): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

const LIMITS: Record<Limit, string> = {
  fuel: "out of fuel",
  time: "out of time",
  memory: "out of memory",
  depth: "⊥ at this depth",
};

const describeEvidence = (evidence: Evidence<Term>, show: Notation<Term>): string =>
  evidence.kind === "argument"
    ? [evidence.summary, ...(evidence.explain?.(show) ?? [])].map(printable).join("\n")
    : `the call of step ${grouped(evidence.first)} recurs inside itself at step ${grouped(evidence.again)}: ${show(evidence.call, 200)}`;

/** What an outcome carries, in words: the value, the cause, the evidence or the limit. */
export function describeOutcome(outcome: Outcome<Term>, show: Notation<Term>): string {
  switch (outcome.verdict) {
    case "value":
      return show(outcome.value);
    case "wrong":
      return `${printable(outcome.cause)}: ${show(outcome.stuck, 200)}`;
    case "diverges":
      return describeEvidence(outcome.evidence, show);
    case "unknown":
      return LIMITS[outcome.reason];
  }
}

/** A proved statement in words. */
export function describeStatement(statement: Statement<Term>, show: Notation<Term>): string {
  if (statement.claim === "other") return statement.describe(show);
  const predicate =
    statement.claim === "value"
      ? `evaluates to ${show(statement.value)}`
      : statement.claim === "wrong"
        ? "goes wrong"
        : "diverges";
  return `${show(statement.program)} ${predicate}`;
}

export function describeTraces(traces: TraceAgreement): string {
  const names = traces.semantics.join(" and ");
  if (traces.answer === "different") return `${names} differ at term ${traces.at + 1}`;
  return traces.answer === "bisimilar"
    ? `${names} are bisimilar`
    : `${names} are equal on the first ${counted(traces.length, "term")}`;
}

export function describeAgreement({ agree, decision, results }: Comparison): string {
  if (!agree) return "The semantics disagree.";
  const { verdict } = decision.outcome;
  const answered = verdict !== "unknown" && results.every(({ outcome }) => outcome.verdict === verdict);
  return answered ? "The semantics agree." : "The semantics agree as far as they got.";
}

/** An outcome in one short line, for the table of a comparison that ended in `decision`. */
export function summariseOutcome(outcome: Outcome<Term>, show: Notation<Term>, decision: Decision): string {
  if (outcome.verdict === "unknown" && decision.prover) return `stopped; the ${decision.by} prover decided`;
  if (outcome.verdict !== "diverges") return describeOutcome(outcome, show);
  const { evidence } = outcome;
  return evidence.kind === "recurrence"
    ? `a call recurs at step ${grouped(evidence.again)}`
    : printable(evidence.summary);
}

export function hintOf(outcome: Outcome<Term>, program: Term, scope: Scope): string | undefined {
  if (outcome.verdict === "value") return hintFor(outcome.value, program, scope);
  return outcome.verdict === "wrong" ? hintFor(outcome.stuck, program, scope) : undefined;
}
