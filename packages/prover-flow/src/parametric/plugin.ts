import type { ProofSystem, Prover } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { proofsBy, proverBy, type Technique } from "../technique.js";
import type { ParametricCertificate } from "./certificate.js";
import { draw, explain } from "./explain.js";
import { check } from "./rules.js";
import { save } from "./save.js";
import { searchParametric } from "./search.js";

/** Up to this effort it takes a quarter. Its proofs are mostly found early, so beyond that it takes ever less. */
const EARLY = 60_000;

/** Its turn follows that of plain flow, and a long run that ends pays for both. */
const shareOf = (effort: number): number => Math.min(effort, Math.ceil(Math.sqrt(effort * EARLY))) / 4;

const technique: Technique<ParametricCertificate> = {
  name: "parametric-flow",
  description: "divergence by flow analysis, where it matters which part of a call comes back",
  search: (term, meter, effort) => searchParametric(term, meter, shareOf(effort)),
  check,
  explain,
  draw,
  save,
  load: async (json, resolve) => (await import("./saved.js")).load(json, resolve),
};

export const parametricProver: Prover<Term> = proverBy(technique);
export const parametricProofs: ProofSystem<Term, ParametricCertificate> = proofsBy(technique);
