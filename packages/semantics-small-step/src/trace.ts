import type { Meter } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { step } from "./step.js";

/** The trace of 6.2: the source of each reduction, and so not the final term. */
export function* trace(start: Term, meter: Meter): Generator<Term, void> {
  let term = start;
  for (let reduct = step(term); reduct; reduct = step(term)) {
    meter.step();
    yield term;
    term = reduct;
  }
}
