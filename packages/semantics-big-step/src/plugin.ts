import type { Plugin } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { run } from "./run.js";

export const bigStep: Plugin<Term> = {
  name: "big-step",
  semantics: [
    { name: "big-step", description: "evaluation and divergence by substitution (section 3)", run },
  ],
};
