import type { Outcome } from "@coeval/core";
import type { Dialect } from "./dialect.js";
import type { Manners } from "./manners.js";
import type { Reading } from "./reading.js";

/** A point on which a sound implementation may differ from the rules, and which a flag leaves out. */
export type Choice = "pure" | "maxInteger" | "anyOrder" | "noWrong";

/** The integers that every machine has. */
export const COMMON_INTEGERS = 2n ** 31n - 1n;

export interface Case<P> {
  readonly program: P;
  readonly expected: Outcome<P>;
}

const CHOICES: readonly Choice[] = ["pure", "maxInteger", "anyOrder", "noWrong"];

function matters<P>(
  choice: Choice,
  { program, expected }: Case<P>,
  dialect: Dialect<P>,
  manners: Manners,
): boolean {
  switch (choice) {
    case "pure":
      return dialect.hasConstants?.(program) ?? false;
    case "maxInteger": {
      // A run that cannot be searched is left out by the flag, but a failure is not put down to its integers.
      const largest = dialect.largestInteger(program);
      return largest === undefined
        ? manners.maxInteger !== undefined
        : largest > (manners.maxInteger ?? COMMON_INTEGERS);
    }
    case "anyOrder":
      return dialect.dependsOnOrder?.(program, expected) ?? false;
    case "noWrong":
      return expected.verdict === "wrong";
  }
}

export const choicesIn = <P>(one: Case<P>, dialect: Dialect<P>, manners: Manners): Choice[] =>
  CHOICES.filter((choice) => matters(choice, one, dialect, manners));

export const isLeftOut = <P>(one: Case<P>, dialect: Dialect<P>, manners: Manners): boolean =>
  CHOICES.some((choice) => (manners[choice] ?? false) !== false && matters(choice, one, dialect, manners));

/** The choice that would account for a failure: it matters to the program, and the reply is what it leads to. */
export function choiceBehind<P>(
  one: Case<P>,
  { claim, text }: Reading,
  dialect: Dialect<P>,
  manners: Manners,
): Choice | undefined {
  const choices = choicesIn(one, dialect, manners);
  const gaveTerm = claim === "function" || (claim === "value" && dialect.understands(text, one.program));
  const isStuck = claim === "value" && (dialect.showsStuck?.(text, one.program) ?? false);
  if (choices.includes("maxInteger")) return "maxInteger";
  if (choices.includes("anyOrder") && (one.expected.verdict === "wrong" ? !gaveTerm : !gaveTerm || isStuck))
    return "anyOrder";
  return choices.includes("noWrong") && gaveTerm && !isStuck ? "noWrong" : undefined;
}
