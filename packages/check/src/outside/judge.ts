import type { Outcome, Output } from "@coeval/core";
import type { Case } from "./choices.js";
import type { Dialect } from "./dialect.js";
import type { Manners } from "./manners.js";
import type { Reading } from "./reading.js";

/** A term that ends within this many steps must be answered. */
const MUST_ANSWER = 1000;

export const mustAnswer = <P>(expected: Outcome<P>): boolean =>
  (expected.verdict === "value" || expected.verdict === "wrong") && (expected.steps ?? 0) <= MUST_ANSWER;

/** `undecided` is a reply that is allowed, but is not the right answer. `output` fails by its events alone. */
export type Judgment = "held" | "undecided" | "failed" | "output";

const NO_ANSWER: readonly Reading["claim"][] = ["unknown", "exhausted", "silence", "crash"];

function isRight<P>(
  { program, expected }: Case<P>,
  { claim, text }: Reading,
  dialect: Dialect<P>,
  manners: Manners,
): boolean {
  if (expected.verdict === "value")
    return claim === "function"
      ? dialect.isFunction(expected.value)
      : claim === "value" && dialect.denotes(text, expected.value);
  const showsTerm =
    manners.stuck && expected.verdict === "wrong" && (claim === "value" || claim === "function");
  return showsTerm ? (dialect.showsStuck?.(text, program) ?? false) : claim === expected.verdict;
}

/** A program that has not reached the end of a run gives only the start of its output. */
function isRightOutput<P>(
  { events, complete }: Output<P>,
  given: readonly string[],
  ended: boolean,
  dialect: Dialect<P>,
): boolean {
  if ((complete && given.length > events.length) || (ended && given.length < events.length)) return false;
  return events.slice(0, given.length).every((event, place) => dialect.denotes(given[place] ?? "", event));
}

export function judge<P>(one: Case<P>, reading: Reading, dialect: Dialect<P>, manners: Manners): Judgment {
  const { expected } = one;
  const answered = !NO_ANSWER.includes(reading.claim);
  if (answered ? !isRight(one, reading, dialect, manners) : mustAnswer(expected)) return "failed";
  const ended = answered && expected.verdict !== "diverges" && !reading.partial;
  if (reading.output && expected.output && !isRightOutput(expected.output, reading.output, ended, dialect))
    return "output";
  return answered || expected.verdict === "diverges" ? "held" : "undecided";
}
