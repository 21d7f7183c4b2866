import { step } from "@coeval/semantics-small-step";
import { isValue, print, type Term } from "@coeval/syntax";
import { counted } from "@coeval/workbench";
import type { TraceStyle } from "../desk.js";
import { usesColour } from "../output.js";
import { abbreviatorOf, type LambdaSubject, named } from "./subject.js";

/** Marks each redex, and ends with the term that takes no step. */
export function traceStyle(
  { term, scope }: LambdaSubject,
  maxLength: number,
  allParentheses?: boolean,
): TraceStyle<Term> {
  const markRedex = usesColour() ? (["\x1b[4;33m", "\x1b[0m"] as const) : (["[", "]"] as const);
  const options = { maxLength, markRedex, allParentheses, abbreviate: abbreviatorOf(scope) };
  // A cut print may have lost the code that ends the colour.
  const reset = usesColour() ? markRedex[1] : "";
  return {
    noun: "term",
    item: (item) => print(item, options) + reset,
    ending(count, last) {
      const final = (last && step(last)) ?? term;
      return `${isValue(final) ? "value" : "stuck"} after ${counted(count, "step")}: ${named(scope, maxLength)(final)}`;
    },
  };
}
