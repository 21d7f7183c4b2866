import type { Evidence, Limit, Notation, Outcome } from "@coeval/core";
import { printable, type Term } from "@coeval/syntax";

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
    ? evidence.summary.split("\n").map(printable).join("\n")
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
