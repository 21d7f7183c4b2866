import { distance } from "fastest-levenshtein";
import { fold } from "./fold.js";
import { lettersOf } from "./letters.js";
import { prelude } from "./prelude.js";
import type { Scope } from "./scope.js";
import type { Const, Term, Var } from "./term.js";

const LONGEST_NAME = 64;
/** A taller value is not searched for free names. */
const TALLEST_VALUE = 100;
const NUMERALS = ["zero", "one", "two", "three", "four", "five"];

/** Words of other languages, and what to do here. */
const FOREIGN: readonly (readonly [RegExp, string])[] = [
  [
    /^(?:then|else)$/,
    "there is no `then` or `else`; a truth value chooses, as in `b (\\u. yes) (\\u. no) 0`",
  ],
  [
    /^(?:import|include|require|open)$/i,
    "there are no imports; name the files in order, as in `coeval run lib.lam main.lam`",
  ],
  [/^(?:def|define|defun)$/, "a definition is written `name = term`"],
];

/** The names that `term` binds anywhere, and what its `let`s have to do with the free name `name`. */
function survey(
  term: Term,
  name: string,
  { lets }: Scope,
): { binders: Set<string>; letBinds?: "itself" | "elsewhere" } {
  const binders = new Set<string>();
  let letBinds: "itself" | "elsewhere" | undefined;
  fold<boolean>(term, {
    Var: (free) => free.name === name,
    Const: () => false,
    Fun: ({ param }, inBody) => binders.add(param) && inBody,
    App: ({ at }, inFn, inArg) => {
      if (lets.get(at)?.name === name) letBinds = inArg ? "itself" : (letBinds ?? "elsewhere");
      return inFn || inArg;
    },
  });
  return { binders, letBinds };
}

/** Whether the definition of `name` needs that of `other`. */
function dependsOn(name: string, other: string, { origins }: Scope): boolean {
  const needed = new Set([name]);
  for (const each of needed) {
    const origin = origins.get(each);
    for (const next of origin ? [...origin.uses, ...origin.free] : []) needed.add(next);
  }
  return needed.has(other);
}

/** For a name that has a definition, which had not been read yet where the name was used. */
function onEarlyUse({ name, at }: Var, scope: Scope): string {
  const users = [...scope.origins].filter(([, { free }]) => free.has(name));
  const [user] = users.find(([, origin]) => origin.at <= at && at < origin.end) ?? [];
  if (user === undefined)
    return `\`${name}\` is defined only further down; move its definition above this use`;
  if (user === name) {
    return `\`${name}\` is not in scope in its own definition; write \`let rec ${name} x = …\`, which is short for \`${name} = let rec ${name} x = … in ${name}\``;
  }
  if (!dependsOn(name, user, scope))
    return `\`${name}\` is defined after \`${user}\`, which uses it; move \`${name}\` above \`${user}\``;
  return `\`${user}\` and \`${name}\` use each other, which definitions cannot; define \`${name}\` by a \`let\` inside \`let rec ${user}\``;
}

function nearest(name: string, known: ReadonlySet<string>): string | undefined {
  const plain = (word: string): string => word.normalize("NFKC").toLowerCase();
  const allowed = name.length > 3 ? 2 : name.length > 1 ? 1 : 0;
  const [near] = [...known]
    .filter((other) => other !== name && Math.abs(plain(other).length - plain(name).length) <= allowed)
    .map((other) => ({ other, edits: distance(plain(other), plain(name)) }))
    .filter(({ other, edits }) =>
      other.length > 1 && name.length > 1
        ? edits <= allowed
        : other.normalize("NFKC") === name.normalize("NFKC"),
    )
    .sort((a, b) => a.edits - b.edits);
  return near?.other;
}

function onName(free: Var, program: Term, scope: Scope): string | undefined {
  const { name } = free;
  const { binders, letBinds } = survey(program, name, scope);
  if (letBinds === "itself")
    return `\`${name}\` is not in scope in its own definition; write \`let rec ${name}\``;
  if (scope.origins.has(name)) return onEarlyUse(free, scope);
  if (letBinds) return `the \`let\` that binds \`${name}\` does not reach this use; move it above the use`;
  const foreign = FOREIGN.find(([words]) => words.test(name));
  if (foreign) return foreign[1];
  if (!scope.definitions.has(name) && prelude().definitions.has(name))
    return `\`${name}\` is defined by --prelude`;
  if (name.length > LONGEST_NAME) return undefined;
  const known = new Set([...scope.definitions.keys(), ...binders]);
  if (name.includes("-") && name.split("-").every((part) => known.has(part) || /^\d+$/.test(part)))
    return `\`${name}\` is one name: the language has no subtraction`;
  const letters = lettersOf(name);
  if (letters.length > 1 && letters.every((letter) => known.has(letter)))
    return `did you mean \`${letters.join(" ")}\`?`;
  const joined = [...binders].find(
    (binder) => /^\p{L}{2,4}$/u.test(binder) && letters.every((letter) => binder.includes(letter)),
  );
  if (joined && !scope.options.singleLetters)
    return `\`\\${joined}.\` binds one name; did you mean \`\\${[...joined].join(" ")}.\`, or --single-letters?`;
  const near = nearest(name, known);
  return near && `did you mean \`${near}\`?`;
}

const ARITHMETIC = /^(?:succ|suc|pred|plus|add|mul|mult|times|is[-_]?zero\??|zero\?)$/i;

/** Where numerals are about, an applied constant was likely meant as one. */
function onConstant({ value }: Const, { definitions, lets, options }: Scope): string | undefined {
  const names = [...definitions.keys(), ...Array.from(lets.values(), ({ name }) => name)];
  if (options.numerals || !names.some((name) => ARITHMETIC.test(name))) return undefined;
  const name = NUMERALS[Number(value)];
  const instead = name && definitions.has(name) ? `did you mean \`${name}\`? ` : "";
  return `digits are constants, not numerals; ${instead}--numerals church or --numerals scott reads them as numerals`;
}

/** The first subterm that `pick` takes, in a value that is small enough to search. */
function firstIn<A>(value: Term, pick: (term: Term) => A | undefined): A | undefined {
  if (value.height > TALLEST_VALUE) return undefined;
  return fold<A | undefined>(value, {
    Var: pick,
    Const: pick,
    Fun: (_, body) => body,
    App: (term, fn, arg) => pick(term) ?? fn ?? arg,
  });
}

/** A warning on a value that applies a constant, as `plus 2 3` does once it is used. */
export function warningFor(value: Term, scope: Scope): string | undefined {
  const applied = firstIn(value, (term) =>
    term._tag === "App" && term.fn._tag === "Const" ? term.fn : undefined,
  );
  const advice = applied && onConstant(applied, scope);
  return advice && `the value applies the constant ${String(applied.value).slice(0, 20)}: ${advice}`;
}

/** Advice on where `program` ended, if any fits. `end` is the stuck subterm, or the value. */
export function hintFor(end: Term, program: Term, scope: Scope): string | undefined {
  if (end._tag === "Var") return onName(end, program, scope);
  if (end._tag === "App") return end.fn._tag === "Const" ? onConstant(end.fn, scope) : undefined;
  const free = firstIn(end, (term) => (term._tag === "Var" && term.index === 0 ? term : undefined));
  const advice = free && onName(free, program, scope);
  return advice ? `\`${free.name}\` is free in the value: ${advice}` : warningFor(end, scope);
}
