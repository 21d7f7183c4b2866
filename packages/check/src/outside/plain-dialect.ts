import { type Language, type Outcome, ReadError } from "@coeval/core";
import { DEFAULT_SEED, samplesOf } from "../report.js";
import { COMMON_INTEGERS } from "./choices.js";
import type { Dialect, Dialects, Probes } from "./dialect.js";
import { mustAnswer } from "./judge.js";
import { isWordy, type Manners } from "./manners.js";

/** How many samples are searched for probes. */
const SEARCHED = 300;
const WRONG_PROBES = 12;
const INTEGER = /(?<![\p{L}\p{N}_])\d+/gu;

/** Reads a program, or else a result of the same sort as `like`. */
function tryToRead<P>(language: Language<P>, text: string, like?: P): P | undefined {
  const source = { name: "<answer>", text };
  try {
    return like !== undefined && language.answers
      ? language.answers.read(source, like)
      : language.read(source);
  } catch (error) {
    if (error instanceof ReadError) return undefined;
    throw error;
  }
}

function plainDialect<P>(language: Language<P>, manners: Manners, open: boolean): Dialect<P> {
  const samples = samplesOf(language);
  const write = (program: P): string => language.print(program).text;
  const words = (text: string): string[] => text.match(/\p{L}{3,}/gu) ?? [];
  return {
    probe: samples.trivial,
    sample: (seed, index) =>
      index === 0 ? samples.trivial : samples.sample(open ? "open" : "closed", seed, index - 1),
    write,
    denotes(answer, value) {
      const printed = write(value);
      if (answer === printed) return true;
      // A program with manners of its own may put a map's keys in its own language's quotes.
      const text = isWordy(manners) ? answer.replace(/(["'])(\w+)\1(?=\s*[:=])/g, "$2") : answer;
      const given = tryToRead(language, text, value);
      // Two terms may print alike, as -5 and the negation of 5 do, so the value is read back too.
      return given !== undefined && language.equal(given, tryToRead(language, printed, value) ?? value);
    },
    understands(answer, program) {
      const known = new Set([...words(write(program)), "true", "false"]);
      return answer !== "" && words(answer).every((word) => known.has(word));
    },
    isFunction: (value) => language.answers?.isFunction(value) ?? false,
    largestInteger: (program) => (language.answers ? language.answers.largestInteger(program) : 0n),
  };
}

/** The smallest samples of each verdict. */
function plainProbes<P>(language: Language<P>, expected: (program: P) => Outcome<P>): Probes<P> {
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
  const carrier = values.find((program) => withLiteral(program, COMMON_INTEGERS) !== undefined);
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

/** For any language: programs are sent as it prints them, and answers are read as it prints results. */
export const plainDialects = <P>(language: Language<P>): Dialects<P> => ({
  of: (manners, open) => plainDialect(language, manners, open),
  enoughCases: 500,
  spellings: [{}, { terminator: ";" }, { terminator: ";;" }, { terminator: "." }],
  probes: (expected) => [plainProbes(language, expected)],
});
