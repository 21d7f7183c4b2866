import type { Plugin } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { toCps } from "./transform.js";

export const cps: Plugin<Term> = {
  name: "cps",
  transformations: [
    { name: "cps", description: "call-by-value continuation-passing style (section 7.3)", transform: toCps },
  ],
};
