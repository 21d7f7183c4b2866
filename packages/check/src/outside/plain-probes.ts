import type { Language, Outcome } from "@coeval/core";
import { DEFAULT_SEED, samplesOf } from "../report.js";
import { COMMON_INTEGERS } from "./choices.js";
import type { Probes } from "./dialect.js";
import { mustAnswer } from "./judge.js";
import { tryToRead } from "./try-to-read.js";

/** How many samples are searched for probes. */
const SEARCHED = 300;
/** And how many for one whose result shows a literal of the program. */
const MOST_SEARCHED = 1500;
/** A language may go wrong in many ways, each with its own message. */
const WRONG_PROBES = 40;
const INTEGER = /(?<![\p{L}\p{N}_])\d+/gu;

/** The smallest samples of each verdict. */
export function plainProbes<P>(language: Language<P>, expected: (program: P) => Outcome<P>): Probes<P> {
  const samples = samplesOf(language);
  const write = (term: P): string => language.print(term).text;
  const resultOf = (program: P): string => {
    const outcome = expected(program);
    return outcome.verdict === "value" && mustAnswer(outcome) ? write(outcome.value) : "";
  };
  const all = Array.from({ length: SEARCHED }, (_, index) => samples.sample("closed", DEFAULT_SEED, index))
    .sort((a, b) => language.size(a) - language.size(b))
    .filter((program) => (language.answers?.largestInteger(program) ?? 0n) <= COMMON_INTEGERS);
  const distinct = (programs: readonly P[], key: (program: P) => string): P[] => {
    const seen = new Set([""]);
    return programs.filter((program) => !seen.has(key(program)) && seen.add(key(program)));
  };
  const causeOf = (program: P): string => {
    const outcome = expected(program);
    if (outcome.verdict !== "wrong" || !mustAnswer(outcome)) return "";
    return write(outcome.stuck)
      .replace(/\d+/g, "0")
      .replace(/\b\p{L}\d*\b/gu, "x");
  };
  const givesFunction = (program: P): boolean => {
    const outcome = expected(program);
    return outcome.verdict === "value" && (language.answers?.isFunction(outcome.value) ?? false);
  };
  const results = distinct(all, resultOf);
  const functions = results.filter(givesFunction);
  const values = [...results.filter((program) => !givesFunction(program)), ...functions];
  const withLiteral = (program: P, n: bigint): P | undefined => {
    const changed = tryToRead(language, write(program).replace(INTEGER, `${n}`));
    return changed !== undefined && resultOf(changed).includes(`${n}`) ? changed : undefined;
  };
  const hasIntegers = all.some((program) => write(program).match(INTEGER));
  const carries = (program: P): boolean => withLiteral(program, COMMON_INTEGERS) !== undefined;
  let carrier = all.find(carries);
  for (let index = SEARCHED; carrier === undefined && hasIntegers && index < MOST_SEARCHED; index++)
    carrier = [samples.sample("closed", DEFAULT_SEED, index)].find(carries);
  const longest = values.toSorted((a, b) => resultOf(b).length - resultOf(a).length);
  return {
    manners: {},
    // The first one's result should not turn up by chance in a banner or an echo.
    values: distinct(
      [...(carrier === undefined ? [] : [withLiteral(carrier, 47n) ?? carrier]), ...values],
      resultOf,
    ).slice(0, 3),
    harder: [
      ...longest.slice(0, 2),
      ...all.filter((program) => resultOf(program) && expected(program).output?.events.length).slice(0, 1),
    ],
    functions: functions.length > 0 ? { programs: functions.slice(0, 3) } : undefined,
    wrong: distinct(all, causeOf).slice(0, WRONG_PROBES),
    loop: all.find((program) => expected(program).verdict === "diverges"),
    syntax: [],
    choices: [],
    withInteger: (n) => (carrier === undefined ? undefined : withLiteral(carrier, n)),
  };
}
