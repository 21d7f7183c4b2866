import type { Outcome } from "@coeval/core";
import { hintFor, type Scope, type Term } from "@coeval/syntax";

export function hintOf(outcome: Outcome<Term>, program: Term, scope: Scope): string | undefined {
  if (outcome.verdict === "value") return hintFor(outcome.value, program, scope);
  return outcome.verdict === "wrong" ? hintFor(outcome.stuck, program, scope) : undefined;
}
