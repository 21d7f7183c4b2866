import type { Meter } from "@coeval/core";
import {
  type CoevaluateOptions,
  type Coevaluation,
  coevaluate as search,
} from "@coeval/semantics-coevaluation";
import type { Term } from "@coeval/syntax";
import { WithEnvironments } from "./language.js";

/** ε ⊢ a ⇒co v, section 9.1. Values are given as the terms that they stand for, and holes are values. */
export const coevaluate = (
  term: Term,
  meter: Meter,
  options: Pick<CoevaluateOptions, "to" | "known"> = {},
): Coevaluation => search(term, meter, { ...options, language: new WithEnvironments() });
