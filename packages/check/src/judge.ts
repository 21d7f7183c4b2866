import { type Language, type Outcome, printable, ReadError } from "@coeval/core";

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

export const mustAnswer = <P>(expected: Outcome<P>): boolean =>
  (expected.verdict === "value" || expected.verdict === "wrong") && (expected.steps ?? 0) <= MUST_ANSWER;

/** Whether an answer stands for a value. */
export type Accepts<P> = (answer: string, value: P) => boolean;

/** Accepts an answer that the language reads as the value. */
export const readsAs =
  <P>(language: Language<P>): Accepts<P> =>
  (answer, value) => {
    try {
      return language.equal(language.read({ name: "<term>", text: answer }), value);
    } catch (error) {
      if (error instanceof ReadError) return false;
      throw error;
    }
  };

const isRight = <P>(expected: Outcome<P>, answer: string, accepts: Accepts<P>): boolean =>
  expected.verdict === "value" ? accepts(answer, expected.value) : answer === expected.verdict;

/** `undecided` is a reply that is allowed, but is not the right answer. */
export function judge<P>(
  expected: Outcome<P>,
  reply: Reply,
  accepts: Accepts<P>,
): "held" | "undecided" | "failed" {
  if (reply.kind === "flood") return "failed";
  if (reply.kind === "line" && reply.text.trim() !== "unknown")
    return isRight(expected, reply.text.trim(), accepts) ? "held" : "failed";
  if (mustAnswer(expected)) return "failed";
  return expected.verdict === "diverges" ? "held" : "undecided";
}

export function describeReply(reply: Reply): string {
  if (reply.kind === "silence") return "silence: it gave no answer in time, and was stopped";
  const text = reply.kind === "line" ? reply.text.trim() || "an empty line" : reply.detail;
  return printable(text.length > 400 ? `${text.slice(0, 400)}…` : text);
}
