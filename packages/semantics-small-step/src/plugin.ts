import type { Plugin } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { run } from "./run.js";

export const smallStep: Plugin<Term> = {
  name: "small-step",
  semantics: [{ name: "small-step", description: "one reduction after another (section 4)", run }],
};
