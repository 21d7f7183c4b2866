import type { Plugin } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { run } from "./run.js";

export const machine: Plugin<Term> = {
  name: "machine",
  semantics: [{ name: "machine", description: "compiled code on the abstract machine (section 9.2)", run }],
};
