import type { Dialect, Dialects, Manners } from "@coeval/check";
import type { Outcome } from "@coeval/core";
import { alphaEqual, constant, fold, freeNames, readTerm, type Term } from "@coeval/syntax";
import { probes, spellings } from "./probes.js";
import { outsideSamples } from "./samples.js";
import { Spelling } from "./spelling.js";
import { runBy, type Strategy, stuckBy } from "./strategies.js";

const BY_VALUE: readonly Strategy[] = ["left to right", "right to left", "function first"];
/** A term that goes wrong within the first must be answered. A program may well get as far as the second. */
const FUEL = { required: 1000, likely: 5000 };

/** −1 if there is no constant. */
const largestConstant = (term: Term): bigint =>
  fold(term, {
    Var: () => -1n,
    Const: ({ value }) => value,
    Fun: (_, body) => body,
    // biome-ignore lint/complexity/useMathMinMax: Math.max takes no bigint.
    App: (_, a, b) => (a > b ? a : b),
  });

const hasRedex = (term: Term): boolean =>
  fold(term, {
    Var: () => false,
    Const: () => false,
    Fun: (_, body) => body,
    App: ({ fn }, a, b) => fn._tag === "Fun" || a || b,
  });

/** A term with a value has it in every order. */
function dependsOnOrder(term: Term, { verdict }: Outcome<Term>): boolean {
  if (verdict === "wrong") return stuckBy("right to left", term, FUEL.required) === undefined;
  return verdict === "diverges" && BY_VALUE.slice(1).some((order) => stuckBy(order, term, FUEL.likely));
}

/** Whether `answer` takes no step, and is stuck just where the program is, in some order of evaluation. */
const isStuckAs = (answer: Term, program: Term): boolean =>
  BY_VALUE.some((order) => {
    const shown = stuckBy(order, answer, 0);
    const truly = shown && stuckBy(order, program, FUEL.likely);
    return shown && truly && alphaEqual(shown, truly);
  });

function diagnose(answer: Term, program: Term, expected: Outcome<Term>): string | undefined {
  const advice = "Coeval tests call by value. If the program has a setting for that, --preamble can send it.";
  const byName = runBy("by name", program, FUEL.required);
  if (byName && "value" in byName && alphaEqual(answer, byName.value))
    return `That is the answer of call by name, which does not evaluate arguments. ${advice}`;
  const reduced =
    expected.verdict === "value" && hasRedex(expected.value) && answer._tag === "Fun" && !hasRedex(answer);
  return reduced
    ? `The program seems to evaluate inside a function that has not been called. ${advice}`
    : undefined;
}

function dialectOf(manners: Manners, open: boolean): Dialect<Term> {
  const spelling = new Spelling(manners);
  const termsOf = (answer: string, program: Term): Term[] => {
    const free = freeNames(program);
    return spelling.read(answer).filter((term) => freeNames(term).every((name) => free.includes(name)));
  };
  const isFunction = (value: Term): boolean => value._tag === "Fun";
  return {
    probe: manners.pure ? readTerm("\\x. x") : constant(0),
    sample: outsideSamples(manners, open),
    write: (term) => spelling.write(term),
    // A program that cannot print its closures may answer `function`.
    denotes: (answer, value) =>
      answer === "function"
        ? isFunction(value)
        : spelling.read(answer).some((term) => alphaEqual(term, value)),
    understands: (answer, program) => answer === "function" || termsOf(answer, program).length > 0,
    isFunction,
    largestInteger: largestConstant,
    showsStuck: (answer, program) => termsOf(answer, program).some((term) => isStuckAs(term, program)),
    hasConstants: (term) => largestConstant(term) >= 0n,
    dependsOnOrder,
    diagnose: (answer, program, expected) =>
      termsOf(answer, program)
        .map((term) => diagnose(term, program, expected))
        .find(Boolean),
  };
}

/** The ways in which outside programs read and print λ-terms. */
export const lambdaDialects: Dialects<Term> = {
  of: dialectOf,
  enoughCases: 300,
  spellings,
  probes: (_, open) => probes(open),
};
