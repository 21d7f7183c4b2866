import type { Law, LawResult, Meter, Outcome, Semantics } from "@coeval/core";
import { type Bench, contradiction, runGuarded } from "@coeval/workbench";
import { inWords } from "./report.js";

/** Fuel for a run that may not end, and for one that should, since the other semantics has ended. */
const FUEL = { usual: 3000, long: 60_000 };
const EFFORT = 5000;
const EVENTS_SHOWN = 12;

const hasEnded = <P>({ verdict }: Outcome<P>): boolean => verdict === "value" || verdict === "wrong";

/** That two semantics agree, in a language where each counts its own steps. */
export function goalAgreement<P>(
  { language, registry }: Bench<P>,
  reference: Semantics<P>,
  semantics: Semantics<P>,
  meterWith: (fuel: number) => Meter,
): Law<P> {
  const run = (which: Semantics<P>, term: P, fuel: number): Outcome<P> =>
    runGuarded(language, which, term, meterWith(fuel));
  const describe = ({ name }: Semantics<P>, outcome: Outcome<P>, other: Outcome<P>): string => {
    const { events = [], complete = true } = outcome.output ?? {};
    const shown = events.slice(0, EVENTS_SHOWN).map((event) => language.print(event, { maxLength: 60 }).text);
    const more = events.length > EVENTS_SHOWN || !complete ? ["…"] : [];
    const emits = events.length + (other.output?.events.length ?? 0) > 0;
    const output = emits ? `, with the output [${[...shown, ...more].join(", ")}]` : "";
    return `by ${name}, ${inWords(language, outcome)}${output}`;
  };
  /** A prover is asked only of a run that has gone on for far longer than the other took. */
  const pursued = (which: Semantics<P>, term: P, outcome: Outcome<P>, other: Outcome<P>): Outcome<P> => {
    if (outcome.verdict !== "unknown" || !hasEnded(other)) return outcome;
    const longer = run(which, term, FUEL.long);
    if (longer.verdict !== "unknown" || which !== reference) return longer;
    for (const prover of registry.all("provers")) {
      const evidence = prover.prove(term, meterWith(FUEL.long), EFFORT);
      if (evidence) return { verdict: "diverges", evidence, output: longer.output };
    }
    return longer;
  };
  return {
    name: `${semantics.name}/agrees`,
    statement: `it gives the verdict, result and output of ${reference.name}`,
    population: "open",
    test(term, trial): LawResult<P> {
      const [first, second] = [trial.outcome(), run(semantics, term, FUEL.usual)];
      const expected = pursued(reference, term, first, second);
      const actual = pursued(semantics, term, second, first);
      if (contradiction(language, expected, actual))
        return {
          expected: describe(reference, expected, actual),
          actual: describe(semantics, actual, expected),
        };
      return expected.verdict === "unknown" || actual.verdict === "unknown" ? "undecided" : "held";
    },
  };
}
