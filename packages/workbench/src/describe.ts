import {
  type Evidence,
  type Language,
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

type Step = Language<unknown>["step"];

const RECURRING: Record<Step, string> = { reduction: "call", goal: "goal" };

const BEHAVIOURS = {
  silent: "from some point on it is silent: it adds nothing to its output",
  reacts: "it goes on adding to its output for ever",
} as const;

const describeEvidence = <P>(evidence: Evidence<P>, show: Notation<P>, step: Step): string =>
  evidence.kind === "argument"
    ? [evidence.summary, ...(evidence.explain?.(show) ?? [])].map(printable).join("\n")
    : `the ${RECURRING[step]} of step ${grouped(evidence.first)} recurs inside itself at step ${grouped(evidence.again)}: ${show(evidence.call, 200)}`;

/**
 * What an outcome carries, in words: the value, the cause, the evidence or the limit. The first line can stand
 * alone. `step` is the language's.
 */
export function describeOutcome<P>(outcome: Outcome<P>, show: Notation<P>, step: Step = "reduction"): string {
  switch (outcome.verdict) {
    case "value":
      return show(outcome.value);
    case "wrong": {
      const more = (outcome.explain?.(show) ?? []).map(printable);
      return [`${printable(outcome.cause)}: ${show(outcome.stuck, 200)}`, ...more].join("\n");
    }
    case "diverges": {
      const why = describeEvidence(outcome.evidence, show, step);
      return outcome.behaviour ? `${why}\n${BEHAVIOURS[outcome.behaviour]}` : why;
    }
    case "unknown":
      return LIMITS[outcome.reason];
  }
}

/** The part of the program that an outcome points at, if any. */
export function culpritOf<P>(outcome: Outcome<P>): P | undefined {
  if (outcome.verdict === "wrong") return outcome.at;
  return outcome.verdict === "diverges" ? outcome.evidence.at : undefined;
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
  const semantics = statement.claim !== "value" && statement.semantics;
  return `${show(statement.program)} ${predicate}${semantics ? ` under ${printable(semantics)}` : ""}`;
}

/** An outcome in one short line, for the table of a comparison that ended in `decision`. */
export function summariseOutcome<P>(
  outcome: Outcome<P>,
  show: Notation<P>,
  decision: Decision<P>,
  step: Step = "reduction",
): string {
  if (outcome.verdict === "unknown" && decision.prover) return `stopped; the ${decision.by} prover decided`;
  if (outcome.verdict === "wrong") return describeOutcome({ ...outcome, explain: undefined }, show);
  if (outcome.verdict !== "diverges") return describeOutcome(outcome, show);
  const { evidence } = outcome;
  return evidence.kind === "recurrence"
    ? `a ${RECURRING[step]} recurs at step ${grouped(evidence.again)}`
    : printable(evidence.summary);
}
