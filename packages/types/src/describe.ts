import type { TypeFault } from "./infer.js";
import { printTypes } from "./print.js";

const LONGEST_TYPE = 2000;

export const cut = (text: string, length = LONGEST_TYPE): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;

/** One line, with both types of a clash. `fault.term.at` is where to point. */
export function describeFault(fault: TypeFault): string {
  if (fault.kind === "free") return `the free variable ${fault.term.name} has no type`;
  const [fn = "", arg = ""] = printTypes([fault.fn, fault.arg]).map((text) => cut(text));
  return fault.fn._tag === "Int"
    ? `a term of type int is applied to an argument of type ${arg}, which needs a function type`
    : `a function of type ${fn} cannot take an argument of type ${arg}`;
}
