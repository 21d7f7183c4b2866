import type { Plugin } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { run } from "./run.js";

export const denotational: Plugin<Term> = {
  name: "denotational",
  semantics: [
    { name: "denotational", description: "the limit of computations at growing depth (section 5)", run },
  ],
};
