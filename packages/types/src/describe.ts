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
export function describeClash({ fn, arg, parts }: Clash, sides?: readonly [fn: string, arg: string]): string {
  const [fnType, argType, needed = "a function type", found = "a function type"] = briefly([
    fn,
    arg,
    ...(parts ?? []),
  ]);
  const [fnText, argText] = sides?.map((side) => `\`${side}\``) ?? [];
  if (fn._tag === "Int") {
    const given = argType ? `an argument of type ${argType}` : "an argument";
    return `${fnText ? `${fnText} is applied to ${argText}: ` : ""}a term of type int is applied to ${given}, which needs a function type`;
  }
  const lead = fnText ? `${fnText} cannot take ${argText}: ` : "";
  const clash = `the argument ${arg._tag === "Int" ? "has type" : "has"} ${found} where the function needs ${needed}`;
  if (!fnType || !argType || (sides && arg._tag === "Int")) return lead + clash;
  if (sides) return `${lead}${clash} (their types are ${fnType} and ${argType})`;
  return `a function of type ${fnType} cannot take an argument of type ${argType}`;
}

/** One line. `fault.term.at` is where to point. */
export const describeFault = (fault: TypeFault): string =>
  fault.kind === "free" ? `the free variable ${fault.term.name} has no type` : describeClash(fault);
