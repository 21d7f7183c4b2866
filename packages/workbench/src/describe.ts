import {
  type Evidence,
  type Limit,
  type Notation,
  type Outcome,
  printable,
  type Statement,
} from "@coeval/core";
import type { Decision } from "./decide.js";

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

const describeEvidence = <P>(evidence: Evidence<P>, show: Notation<P>): string =>
  evidence.kind === "argument"
    ? [evidence.summary, ...(evidence.explain?.(show) ?? [])].map(printable).join("\n")
    : `the call of step ${grouped(evidence.first)} recurs inside itself at step ${grouped(evidence.again)}: ${show(evidence.call, 200)}`;

/** What an outcome carries, in words: the value, the cause, the evidence or the limit. */
export function describeOutcome<P>(outcome: Outcome<P>, show: Notation<P>): string {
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
export function describeStatement<P>(statement: Statement<P>, show: Notation<P>): string {
  if (statement.claim === "other") return statement.describe(show);
  const predicate =
    statement.claim === "value"
      ? `evaluates to ${show(statement.value)}`
      : statement.claim === "wrong"
        ? "goes wrong"
        : "diverges";
  return `${show(statement.program)} ${predicate}`;
}

/** An outcome in one short line, for the table of a comparison that ended in `decision`. */
export function summariseOutcome<P>(outcome: Outcome<P>, show: Notation<P>, decision: Decision<P>): string {
  if (outcome.verdict === "unknown" && decision.prover) return `stopped; the ${decision.by} prover decided`;
  if (outcome.verdict !== "diverges") return describeOutcome(outcome, show);
  const { evidence } = outcome;
  return evidence.kind === "recurrence"
    ? `a call recurs at step ${grouped(evidence.again)}`
    : printable(evidence.summary);
}
