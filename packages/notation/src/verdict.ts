import { type Evidence, Meter, type Outcome, withinLimits } from "@coeval/core";
import { inferenceAt } from "@coeval/inference";
import { derive } from "@coeval/semantics-big-step";
import { isValue, type Term } from "@coeval/syntax";
import { describeOutcome } from "@coeval/workbench";
import type { Names } from "./names.js";
import { describeReadings, readingsOf } from "./readings.js";

const SEARCH = { fuel: 3000, timeout: 1 };
const CALL_WIDTH = 200;

/** The function at the head of an application, and its arguments. */
function spine(term: Term): { readonly head: Term; readonly args: Term[] } {
  const args: Term[] = [];
  let head = term;
  for (; head._tag === "App"; head = head.fn) args.push(head.arg);
  return { head, args };
}

/**
 * The call that a run reports may be of a branch, or of a function with its first arguments put in. This is a call
 * of a recursive function by its name, on the same cycle of the derivation.
 */
function namedCall(call: Term, names: Names): Term | undefined {
  const derivation = withinLimits(
    () => derive(call, new Meter(SEARCH)),
    () => undefined,
  );
  if (derivation === undefined) return undefined;
  const chain = new Set<number>();
  let place: number | undefined = derivation.root;
  for (; place !== undefined && !chain.has(place); place = inferenceAt(derivation, place).premises.at(-1))
    chain.add(place);
  if (place === undefined) return undefined;
  const calls = [...chain]
    .slice([...chain].indexOf(place))
    .map((each) => inferenceAt(derivation, each).conclusion.term)
    .filter((term) => names.isRecursive(spine(term).head));
  return calls.find((term) => spine(term).args.every(isValue)) ?? calls[0];
}

function tellRecurrence(evidence: Evidence<Term> & { kind: "recurrence" }, names: Names): string[] {
  const { call } = evidence;
  const isNamed = call._tag === "App" && names.isRecursive(call.fn);
  const shown = isNamed ? call : names.hasRecursion ? namedCall(call, names) : undefined;
  if (shown) names.favour(spine(shown).head);
  const lead =
    shown && !isNamed ? [`${names.show(shown, { maxLength: CALL_WIDTH })} recurs inside itself`] : [];
  return [...lead, describeOutcome({ verdict: "diverges", evidence }, names.notation(CALL_WIDTH))];
}

export interface Told {
  /** The answer, on one line: a value's readings if it has any, and otherwise what the outcome carries. */
  readonly headline: string;
  /** The value itself if the headline has its readings, and the rest of an explanation. */
  readonly details: readonly string[];
}

/** An outcome in the program's own words. `names.legend()` then explains the names in it. */
export function tellOutcome(outcome: Outcome<Term>, names: Names, maxLength: number): Told {
  const lines = ((): string[] => {
    if (outcome.verdict === "value") {
      const readings = readingsOf(outcome.value);
      const value = names.show(outcome.value, { maxLength, expand: true });
      return readings.length > 0
        ? [describeReadings(readings), value, ...names.sameAs(outcome.value)]
        : [value];
    }
    if (outcome.verdict === "diverges" && outcome.evidence.kind === "recurrence")
      return tellRecurrence(outcome.evidence, names);
    return describeOutcome(outcome, names.notation(maxLength)).split("\n");
  })();
  return { headline: lines[0] ?? "", details: lines.slice(1) };
}
