import type { Answer, Law, LawResult, Outcome, Trial } from "@coeval/core";
import { alphaEqual, print, type Term } from "@coeval/syntax";

export type Result = LawResult<Term>;

export type Test = (term: Term, trial: Trial<Term>) => Result;

export const law = (
  name: string,
  statement: string,
  population: Law<Term>["population"],
  test: Test,
): Law<Term> => ({
  name,
  statement,
  population,
  test,
});

/** How many steps of an infinite run a law looks at. */
export const PREFIX = 30;

export const show = (term: Term | undefined): string => (term ? print(term, { maxLength: 200 }) : "nothing");

export const claim = (holds: boolean, expected: string, actual = "it is not so"): Result =>
  holds ? "held" : { expected, actual };

export const sameTerm = (expected: Term | undefined, actual: Term | undefined): Result =>
  claim(
    expected && actual ? alphaEqual(expected, actual) : expected === actual,
    show(expected),
    show(actual),
  );

/** For a conclusion that may be undecided. */
export const affirmed = (answer: Answer, expected: string): Result =>
  answer === "unknown" ? "undecided" : claim(answer === "yes", expected);

/** The first result that is not "held". */
export const all = (...results: readonly Result[]): Result =>
  results.find((result) => typeof result === "object") ??
  results.find((result) => result !== "held") ??
  "held";

type Of<V> = Extract<Outcome<Term>, { verdict: V }>;

/** If the outcome has this verdict, then the conclusion. */
export function given<V extends "value" | "wrong" | "diverges">(
  verdict: V,
  outcome: Outcome<Term>,
  conclusion: (outcome: Of<V>) => Result,
): Result {
  const has = (candidate: Outcome<Term>): candidate is Of<V> => candidate.verdict === verdict;
  if (has(outcome)) return conclusion(outcome);
  return outcome.verdict === "unknown" ? "undecided" : "vacuous";
}

/** One outcome has this verdict if and only if the other has, and then with the same value. */
export function exactlyWhen(
  verdict: "value" | "diverges",
  expected: Outcome<Term>,
  actual: Outcome<Term>,
): Result {
  if (expected.verdict === "unknown" || actual.verdict === "unknown") return "undecided";
  if (expected.verdict !== verdict && actual.verdict !== verdict) return "vacuous";
  if (expected.verdict === "value" && actual.verdict === "value")
    return alphaEqual(expected.value, actual.value) ? "held" : { expected, actual };
  return expected.verdict === actual.verdict ? "held" : { expected, actual };
}
