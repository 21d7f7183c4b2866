import { distance } from "fastest-levenshtein";
import { fold, freeNames } from "./fold.js";
import { prelude } from "./prelude.js";
import type { Scope } from "./scope.js";
import type { Const, Term } from "./term.js";

const LONGEST_NAME = 64;
/** A taller value is not searched for free names. */
const TALLEST_VALUE = 100;
const NUMERALS = ["zero", "one", "two", "three", "four", "five"];

/** The names that `term` binds anywhere, and whether a `let name` has `name` free in its own value. */
function survey(term: Term, name: string): { binders: Set<string>; callsItself: boolean } {
  const binders = new Set<string>();
  let callsItself = false;
  fold<boolean>(term, {
    Var: (free) => free.name === name,
    Const: () => false,
    Fun: ({ param }, inBody) => binders.add(param) && inBody,
    App: ({ fn }, inFn, inArg) => {
      if (inArg && fn._tag === "Fun" && fn.param === name) callsItself = true;
      return inFn || inArg;
    },
  });
  return { binders, callsItself };
}

function onName(name: string, program: Term, scope: Scope): string | undefined {
  const { binders, callsItself } = survey(program, name);
  if (callsItself) return `\`${name}\` is not in scope in its own definition; write \`let rec ${name}\``;
  if (scope.definitions.has(name)) {
    return `\`${name}\` is used before its definition is complete; for recursion, write \`${name} = let rec ${name} x = … in ${name}\``;
  }
  if (name === "then" || name === "else")
    return "there is no `then` or `else`; a truth value chooses, as in `b (\\u. yes) (\\u. no) 0`";
  if (prelude().definitions.has(name)) return `\`${name}\` is defined by --prelude`;
  const letters = [...name];
  const joined = [...binders].find((binder) => /^\p{L}{2,4}$/u.test(binder) && [...binder].includes(name));
  if (joined) return `\`\\${joined}.\` binds one name; did you mean \`\\${[...joined].join(" ")}.\`?`;
  if (letters.length < 2 || letters.length > LONGEST_NAME) return undefined;
  const known = new Set([...scope.definitions.keys(), ...binders]);
  if (letters.every((letter) => known.has(letter))) return `did you mean \`${letters.join(" ")}\`?`;
  const allowed = name.length > 3 ? 2 : 1;
  const [near] = [...known]
    .filter((other) => other !== name && other.length > 1 && Math.abs(other.length - name.length) <= allowed)
    .map((other) => ({ other, edits: distance(other.toLowerCase(), name.toLowerCase()) }))
    .filter(({ edits }) => edits <= allowed)
    .sort((a, b) => a.edits - b.edits);
  return near && `did you mean \`${near.other}\`?`;
}

/** Where Church numerals are about, an applied constant was likely meant as one. */
function onConstant({ value }: Const, { definitions }: Scope): string | undefined {
  if (!definitions.has("succ")) return undefined;
  const name = NUMERALS[Number(value)];
  const instead = name && definitions.has(name) ? `did you mean \`${name}\`?` : "build one with `succ`";
  return `a number in digits is a constant, and not a Church numeral; ${instead}`;
}

/** Advice on where `program` ended, if any fits. `end` is the stuck subterm, or the value. */
export function hintFor(end: Term, program: Term, scope: Scope): string | undefined {
  if (end._tag === "Var") return onName(end.name, program, scope);
  if (end._tag === "App") return end.fn._tag === "Const" ? onConstant(end.fn, scope) : undefined;
  const [free] = end.height <= TALLEST_VALUE ? freeNames(end) : [];
  const advice = free && onName(free, program, scope);
  return advice && `\`${free}\` is free in the value: ${advice}`;
}
