import type { Plugin } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { run } from "./run.js";

export const fast: Plugin<Term> = {
  name: "fast",
  semantics: [
    { name: "fast", description: "compiled to WebAssembly, with exact step counts", priority: 10, run },
  ],
};
