import { describeReadings, foldTrace, Names, nearRedex, readingsOf } from "@coeval/notation";
import { step } from "@coeval/semantics-small-step";
import { isValue, type Term } from "@coeval/syntax";
import { counted } from "@coeval/workbench";
import type { TraceStyle } from "../desk.js";
import { lineWidth, paint, usesColour } from "../output.js";
import type { LambdaSubject } from "./subject.js";
import { legendOf } from "./voice.js";

/** For the number of a line, and the note on a folded step. */
const MARGINS = { number: 6, note: 12 };

/** Marks each redex, in as much of its term as fits `width` or a line, and ends with the term that takes no step. */
export function traceStyle(
  { term, scope }: LambdaSubject,
  maxLength: number,
  { allParentheses, width }: { readonly allParentheses?: boolean; readonly width?: number },
): TraceStyle<Term> {
  const markRedex = usesColour() ? (["\x1b[4;33m", "\x1b[0m"] as const) : (["[", "]"] as const);
  const names = new Names(term, scope);
  const room = lineWidth() - MARGINS.number;
  return {
    noun: "term",
    item(item, steps) {
      const options = { width: width ?? room - (steps > 1 ? MARGINS.note : 0), markRedex, allParentheses };
      return nearRedex(item, names, options) + (steps > 1 ? paint("dim", `  -- ${steps} steps`) : "");
    },
    fold: (terms) => foldTrace(terms, names),
    legend: () => legendOf(names),
    ending(count, last) {
      const final = (last && step(last)) ?? term;
      const readings = describeReadings(readingsOf(final));
      const lead = `${isValue(final) ? "value" : "stuck"} after ${counted(count, "step")}`;
      return `${lead}: ${readings && `${readings}\n  `}${names.show(final, { maxLength })}`;
    },
  };
}
