import type { Clash, TypeFault } from "./infer.js";
import { minimise } from "./minimise.js";
import { TypeWriter } from "./print.js";
import type { Type } from "./type.js";

const LONGEST_TYPE = 2000;

export const cut = (text: string, length = LONGEST_TYPE): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;

/** A type of more nodes than this is not shown in an error. */
const READABLE = 13;

/** The types with their variables named in common, and nothing for each that is too large to take in. */
function briefly(types: readonly Type[]): (string | undefined)[] {
  const writer = new TypeWriter();
  return minimise(types).map((type) => writer.briefly(type, READABLE));
}

/** The two parts that clash, and the whole types if they are short. `sides` are the application's, as printed. */
export function describeClash(
  { fn, arg, parts = [fn, arg] }: Clash,
  sides?: readonly [fn: string, arg: string],
): string {
  const [fnText, argText] = sides?.map((side) => `\`${side}\``) ?? [];
  if (fn._tag === "Int") {
    const [type] = briefly([arg]);
    const lead = sides ? `${fnText} is applied to ${argText}: ` : "";
    return `${lead}a term of type int is applied to an argument${type ? ` of type ${type}` : ""}, which needs a function type`;
  }
  const [fnType, argType, ...named] = briefly([fn, arg, ...parts]);
  if (fnType && argType && !sides)
    return `a function of type ${fnType} cannot take an argument of type ${argType}`;
  const showsWhole = fnType && argType && arg._tag !== "Int";
  const [needed = "a function type", found = "a function type"] = showsWhole ? named : briefly(parts);
  const lead = sides ? `${fnText} cannot take ${argText}: ` : "";
  const has = arg._tag === "Int" ? "the argument has type int" : `the argument's type has ${found}`;
  return `${lead}${has} where the function needs ${needed}${showsWhole ? ` (their types are ${fnType} and ${argType})` : ""}`;
}

/** One line. `fault.term.at` is where to point. */
export const describeFault = (fault: TypeFault): string =>
  fault.kind === "free" ? `the free variable ${fault.term.name} has no type` : describeClash(fault);
