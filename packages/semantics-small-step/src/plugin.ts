import type { Plugin } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { proofs } from "./proofs.js";
import { run } from "./run.js";
import { trace } from "./trace.js";

export const smallStep: Plugin<Term> = {
  name: "small-step",
  semantics: [{ name: "small-step", description: "one reduction after another (section 4)", run, trace }],
  proofSystems: [proofs],
};
