import type { Language } from "@coeval/core";
import {
  AlphaEquality,
  abbreviator,
  alphaEqual,
  isTerm,
  print,
  printTerm,
  readTerm,
  Scope,
  size,
  type Term,
} from "@coeval/syntax";
import { SharedTerms } from "./save-terms.js";

/** The paper's λ-calculus, for the packages that take any language. */
export const lambdaCalculus: Language<Term> = {
  name: "λ-calculus",
  step: "reduction",
  isTerm,
  read: ({ name, text }) => readTerm(text, Scope.empty, name),
  print: printTerm,
  equal: alphaEqual,
  size,
  saveTerms: () => new SharedTerms(),
  loadTerms: async (saved) => (await import("./load-terms.js")).resolver(saved),
  notation(definitions) {
    const abbreviate = abbreviator(definitions);
    return (term, maxLength) => print(term, { greek: true, maxLength, abbreviate });
  },
  isConstant: (value) => value._tag === "Const",
  equality() {
    const equality = new AlphaEquality();
    return (a, b) => equality.equal(a, b);
  },
  height: (term) => term.height,
};
