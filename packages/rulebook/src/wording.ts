import type { Section } from "./book.js";

export const HEADINGS: Readonly<Record<Section["kind"], string>> = {
  given: "Rules",
  law: "Laws",
  diverges: "Derived rules for divergence",
  wrong: "Derived rules for going wrong",
};

/** Plain words, which any format can set as they are. */
export const INTRODUCTIONS: Readonly<Record<Section["kind"], string>> = {
  given: "",
  law: "Each law claims that whenever its premises hold, so does what stands below the line.",
  diverges:
    "A goal diverges if the first premises of some rule hold, and the goal of the next one diverges.\n" +
    "The mark ∞ says that a goal diverges, and the double line that a derivation may be infinite.",
  wrong:
    "A goal goes wrong if every rule that matches it fails at some premise.\n" +
    "The mark ✗ says that a goal goes wrong. With the name of a rule after it, it says that this one rule fails.",
};
