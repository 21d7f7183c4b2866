import type { Plugin } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { renderCoq } from "./render.js";

export const coq: Plugin<Term> = {
  name: "coq",
  requires: ["small-step"],
  renderers: [{ name: "coq", systems: ["small-step", "flow", "parametric-flow"], render: renderCoq }],
};
