import type { Language } from "@coeval/core";
import { samplesOf } from "../report.js";
import type { Dialect, Dialects } from "./dialect.js";
import { isWordy, type Manners } from "./manners.js";
import { plainProbes } from "./plain-probes.js";
import { tryToRead } from "./try-to-read.js";

/** A program with manners of its own may print a map as its own language does, with quotes or arrows. */
const withPlainKeys = (answer: string): string =>
  answer.replace(/([{,]\s*)(["']?)(\w+)\2\s*(?:\|?->|=>|:=|[:=↦])/g, "$1$3 = ");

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
      // Two terms may print alike, as -5 and the negation of 5 do, so the value is read back too.
      const wanted = tryToRead(language, printed, value) ?? value;
      return [answer, ...(isWordy(manners) ? [withPlainKeys(answer)] : [])].some((text) => {
        const given = tryToRead(language, text, value);
        return given !== undefined && language.equal(given, wanted);
      });
    },
    understands(answer, program) {
      const known = new Set([...words(write(program)), "true", "false"]);
      return answer !== "" && words(answer).every((word) => known.has(word));
    },
    isFunction: (value) => language.answers?.isFunction(value) ?? false,
    largestInteger: (program) => (language.answers ? language.answers.largestInteger(program) : 0n),
  };
}

/** For any language: programs are sent as it prints them, and answers are read as it prints results. */
export const plainDialects = <P>(language: Language<P>): Dialects<P> => ({
  of: (manners, open) => plainDialect(language, manners, open),
  enoughCases: 1000,
  spellings: [{}, { terminator: ";" }, { terminator: ";;" }, { terminator: "." }],
  probes: (expected) => [plainProbes(language, expected)],
});
