import type { Law, Plugin } from "@coeval/core";
import { isCps, toCps } from "@coeval/cps";
import type { Term } from "@coeval/syntax";
import { coevaluationLaws } from "./coevaluation.js";
import { compilerLaws } from "./compiler.js";
import { denotationalLaws } from "./denotational.js";
import { inferenceLaws } from "./inference.js";
import { claim, law, show } from "./law.js";
import { operationalLaws } from "./operational.js";
import { traceLaws } from "./traces.js";
import { typeLaws } from "./types.js";

const inGrammar: Law<Term> = law(
  "cps-is-in-grammar",
  "the CPS transform of any term is a CPS term",
  "open",
  (a) => claim(isCps(toCps(a)), "a CPS term", show(toCps(a))),
);

/** Each law is named by its number in the paper. docs/paper.md says why the others cannot be run. */
export const laws: Plugin<Term> = {
  name: "laws",
  laws: [
    ...inferenceLaws,
    ...operationalLaws,
    ...denotationalLaws,
    ...traceLaws,
    ...coevaluationLaws,
    inGrammar,
    ...typeLaws,
    ...compilerLaws,
  ],
};
