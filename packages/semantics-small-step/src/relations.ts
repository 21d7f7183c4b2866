import { type Answer, type Meter, type Outcome, withinLimits } from "@coeval/core";
import { alphaEqual, isValue, type Term } from "@coeval/syntax";
import { run } from "./run.js";
import { step } from "./step.js";

/** How far to look for a term in a reduction that is not known to end. */
const HORIZON = 2000;

/** A caller who has the outcome already, perhaps from a prover, passes it as `known`. */
type Relation<Terms extends readonly Term[]> = (
  ...args: [...Terms, meter: Meter, known?: Outcome<Term>]
) => Answer;

/** Walks the reducts. A whole term that repeats, found by Brent's method, shows that all have been seen. */
function reaches(start: Term, target: Term, meter: Meter): Answer {
  let mark = start;
  for (let term = start, count = 1; !alphaEqual(term, target); count++) {
    const reduct = step(term);
    if (reduct === undefined || alphaEqual(reduct, mark)) return "no";
    meter.step();
    term = reduct;
    if ((count & (count - 1)) === 0) mark = term;
  }
  return "yes";
}

/** a →* b, section 4. */
export const reducesTo: Relation<[a: Term, b: Term]> = (a, b, meter, known = run(a, meter.fork())) => {
  if (isValue(b) && known.verdict !== "unknown")
    return known.verdict === "value" && alphaEqual(known.value, b) ? "yes" : "no";
  const ends = known.verdict === "value" || known.verdict === "wrong";
  const recurs =
    known.verdict === "diverges" && known.evidence.kind === "recurrence" ? known.evidence.again : 0;
  return withinLimits(
    () => reaches(a, b, meter.fork(ends ? {} : { fuel: HORIZON + 4 * recurs })),
    (): Answer => "unknown",
  );
};

const BY_VERDICT = {
  forever: { value: "no", wrong: "no", diverges: "yes", unknown: "unknown" },
  safely: { value: "yes", wrong: "no", diverges: "yes", unknown: "unknown" },
} as const;

/** a →∞, section 4. */
export const reducesForever: Relation<[a: Term]> = (a, meter, known = run(a, meter.fork())) =>
  BY_VERDICT.forever[known.verdict];

/** a →safe, section 8.1: every reduct is a value or reduces. */
export const reducesSafely: Relation<[a: Term]> = (a, meter, known = run(a, meter.fork())) =>
  BY_VERDICT.safely[known.verdict];

/** a →co* b, section 4. An infinite reduction is a derivation of this for every b. */
export const coreduces: Relation<[a: Term, b: Term]> = (a, b, meter, known = run(a, meter.fork())) => {
  if (known.verdict === "diverges") return "yes";
  const finite = reducesTo(a, b, meter, known);
  return finite === "no" && known.verdict === "unknown" ? "unknown" : finite;
};
