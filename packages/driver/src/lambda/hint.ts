import type { Outcome } from "@coeval/core";
import { hintFor, hintForLoop, type Scope, type Term } from "@coeval/syntax";

export function hintOf(outcome: Outcome<Term>, program: Term, scope: Scope): string | undefined {
  if (outcome.verdict === "value") return hintFor(outcome.value, program, scope);
  if (outcome.verdict === "wrong") return hintFor(outcome.stuck, program, scope);
  const recurs =
    outcome.verdict === "diverges" && outcome.evidence.kind === "recurrence"
      ? outcome.evidence.call
      : undefined;
  return hintForLoop(recurs, program, scope);
}
