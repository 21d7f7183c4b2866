import type { Plugin } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { proofs } from "./proofs.js";
import { run } from "./run.js";
import { trace } from "./trace.js";

export const bigStep: Plugin<Term> = {
  name: "big-step",
  semantics: [
    { name: "big-step", description: "evaluation and divergence by substitution (section 3)", run, trace },
  ],
  proofSystems: [proofs],
};
