import { type Meter, withinLimits } from "@coeval/core";
import { type App, FIX, hintFor, lookup, print, type Scope, type Term } from "@coeval/syntax";
import { describeClash, describeFault } from "./describe.js";
import { inferInOrder, Stopped } from "./in-order.js";
import type { TypeFault } from "./infer.js";

/** A type error as its reader needs it. */
export interface Explanation {
  readonly message: string;
  /** A place for `Scope.locate`, or −1. */
  readonly at: number;
  readonly hint?: string;
}

const SIDE_WIDTH = 40;
const SECONDS = 3;
const MOST_NAMED = 4;

function atUse({ clash, env }: Stopped, scope: Scope): Explanation {
  const { fn, arg, at } = clash.term;
  const recursion = fn === FIX ? scope.lets.get(at) : undefined;
  if (recursion) {
    const cause = `\`${recursion.name}\` has one type in its definition and another where it calls itself`;
    return { message: `${cause}: int clashes with a function type`, at };
  }
  const defined = new Map([...scope.abbreviations()].reverse().map(([name, term]) => [term, name]));
  const options = {
    maxLength: SIDE_WIDTH,
    outer: (index: number) => lookup(env, index)?.name ?? "_",
    wording: {
      nameOf: (term: Term) => defined.get(term),
      letOf: (term: App) => (term.fn === FIX ? undefined : scope.lets.get(term.at)),
    },
  };
  return { message: describeClash(clash, [print(fn, options), print(arg, options)]), at };
}

/** Of `let`s that give the term a type if all are polymorphic, some that still do, none of which can be spared. */
function culprits(lets: ReadonlySet<App>, isTypable: (polymorphic: ReadonlySet<App>) => boolean): string[] {
  const needed = new Set(lets);
  for (const each of [...lets].reverse()) {
    needed.delete(each);
    if (!isTypable(needed)) needed.add(each);
  }
  return [...lets].flatMap((each) =>
    needed.has(each) && each.fn._tag === "Fun" ? `\`${each.fn.param}\`` : [],
  );
}

function notPolymorphic(names: readonly string[]): string {
  const listed =
    names.length > MOST_NAMED
      ? `${names.slice(0, MOST_NAMED).join(", ")} and ${names.length - MOST_NAMED} more`
      : names.join(", ").replace(/, (?=[^,]*$)/, " and ");
  const which = names.length === 0 ? "each name that it binds" : listed;
  return `\`let\` is not polymorphic: the term would have a type if each use of ${which} had a type of its own, as each use of a definition has`;
}

/**
 * Puts a fault of `principalType` at the use that causes it. If the term would have no type even with polymorphic
 * `let`s, that is the use which would still clash.
 */
export function explainFault(fault: TypeFault, term: Term, scope: Scope, whole: Meter): Explanation {
  const plain = { message: describeFault(fault), at: fault.term.at };
  if (fault.kind === "free") return { ...plain, hint: hintFor(fault.term, term, scope) };
  const meter = whole.fork({ timeout: SECONDS });
  const infer = (isPolymorphic: (term: App) => boolean): ReturnType<typeof inferInOrder> | undefined =>
    withinLimits(
      () => inferInOrder(term, scope, isPolymorphic, meter),
      () => undefined,
    );
  const asWritten = infer(() => false);
  if (!(asWritten instanceof Stopped)) return plain;
  const lets = new Set<App>();
  const generous = infer((each) => lets.add(each).has(each));
  if (generous instanceof Stopped) return atUse(generous, scope);
  if (generous === undefined) return atUse(asWritten, scope);
  let finished = true;
  const names = culprits(lets, (polymorphic) => {
    const result = finished ? infer((each) => polymorphic.has(each)) : undefined;
    finished &&= result !== undefined;
    return finished && !(result instanceof Stopped);
  });
  return { ...atUse(asWritten, scope), hint: notPolymorphic(finished ? names : []) };
}
