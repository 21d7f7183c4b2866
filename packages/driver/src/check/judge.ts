import type { Outcome } from "@coeval/core";
import { alphaEqual, printable, ReadError, readTerm, type Term } from "@coeval/syntax";

/** What an outside program did when it was sent a term. */
export type Reply =
  | { readonly kind: "line"; readonly text: string }
  | { readonly kind: "silence" }
  /** It ended without an answer. */
  | { readonly kind: "crash"; readonly detail: string }
  /** It wrote more than one line, or a line without end. */
  | { readonly kind: "flood"; readonly detail: string };

/** A term that ends within this many steps must be answered. */
const MUST_ANSWER = 1000;

export const mustAnswer = (expected: Outcome<Term>): boolean =>
  (expected.verdict === "value" || expected.verdict === "wrong") && (expected.steps ?? 0) <= MUST_ANSWER;

function isRight(expected: Outcome<Term>, answer: string): boolean {
  if (expected.verdict !== "value") return answer === expected.verdict;
  if (answer === "function") return expected.value._tag === "Fun";
  try {
    return alphaEqual(readTerm(answer), expected.value);
  } catch (error) {
    if (error instanceof ReadError) return false;
    throw error;
  }
}

/** `undecided` is a reply that is allowed, but is not the right answer. */
export function judge(expected: Outcome<Term>, reply: Reply): "held" | "undecided" | "failed" {
  if (reply.kind === "flood") return "failed";
  if (reply.kind === "line" && reply.text.trim() !== "unknown")
    return isRight(expected, reply.text.trim()) ? "held" : "failed";
  if (mustAnswer(expected)) return "failed";
  return expected.verdict === "diverges" ? "held" : "undecided";
}

export function describeReply(reply: Reply): string {
  if (reply.kind === "silence") return "silence: it gave no answer in time, and was stopped";
  const text = reply.kind === "line" ? reply.text.trim() || "an empty line" : reply.detail;
  return printable(text.length > 400 ? `${text.slice(0, 400)}…` : text);
}
