import type { Plugin } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { coevaluationProofs, proofs } from "./proofs.js";
import { run } from "./run.js";

export const closures: Plugin<Term> = {
  name: "closures",
  semantics: [{ name: "closures", description: "evaluation with environments (section 9.1)", run }],
  proofSystems: [proofs, coevaluationProofs],
};
