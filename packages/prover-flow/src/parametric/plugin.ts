import type { ProofSystem, Prover } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { proofsBy, proverBy, type Technique } from "../technique.js";
import type { ParametricCertificate } from "./certificate.js";
import { draw, explain } from "./explain.js";
import { check } from "./rules.js";
import { save } from "./save.js";
import { searchParametric } from "./search.js";

/** Its turn follows that of plain flow, and a long run that ends pays for both, so it takes less. */
const SHARE = 1 / 4;

const technique: Technique<ParametricCertificate> = {
  name: "parametric-flow",
  description: "divergence by flow analysis, where it matters which part of a call comes back",
  search: (term, meter, effort) => searchParametric(term, meter, effort * SHARE),
  check,
  explain,
  draw,
  save,
  load: async (json, resolve) => (await import("./saved.js")).load(json, resolve),
};

export const parametricProver: Prover<Term> = proverBy(technique);
export const parametricProofs: ProofSystem<Term, ParametricCertificate> = proofsBy(technique);
