import { createHash } from "node:crypto";
import { Meter } from "@coeval/core";
import { app, bound, constant, fun, prelude, print, readTerm, variable } from "@coeval/syntax";
import fc from "fast-check";

const scope = prelude();

/** Reads a term, with the prelude. */
export const t = (text) => readTerm(text, scope);

export const fuel = (steps = 100_000) => new Meter({ fuel: steps });

const texts = new WeakMap();

/**
 * The same text for terms that are equal up to renaming. It shares no code with the product's comparison.
 * A long part is replaced by its digest, since a value may be exponentially large.
 */
export function nameless(term) {
  if (term._tag === "Var") return term.index > 0 ? `#${term.index}` : term.name;
  if (term._tag === "Const") return `${term.value}`;
  if (!texts.has(term)) {
    const text =
      term._tag === "Fun" ? `(λ ${nameless(term.body)})` : `(${nameless(term.fn)} ${nameless(term.arg)})`;
    texts.set(term, text.length > 500 ? createHash("sha256").update(text).digest("hex") : text);
  }
  return texts.get(term);
}

/** An outcome without its evidence or names, for `toEqual`. */
export function gist(outcome) {
  const term = outcome.value ?? outcome.stuck;
  return { verdict: outcome.verdict, term: term && nameless(term), steps: outcome.steps };
}

const NAMES = ["x", "y", "x1"];
const SELF = ["\\x. x x", "\\x. x x x", "\\f x. f (f x)", "\\x. x (\\y. x y)"].map((text) => readTerm(text));

/** Each number decides one node. Few names make shadowing common, and self-application makes loops. */
function build(choices, open) {
  const next = () => choices.pop() ?? 0;
  const node = (binders, depth) => {
    const kind = depth === 0 ? 19 : depth > 7 ? next() % 8 : next() % 20;
    if (kind >= 13) return app(node(binders, depth + 1), node(binders, depth + 1));
    if (kind >= 8) return fun(NAMES[next() % 3], node(binders + 1, depth + 1));
    if (kind === 7) return open && next() % 2 ? variable(NAMES[next() % 3]) : constant(next() % 3);
    return binders > 0 && kind < 6 ? bound(1 + (next() % binders)) : SELF[next() % SELF.length];
  };
  const term = node(0, 0);
  return Object.assign(term, { [fc.toStringMethod]: () => print(term) });
}

const choices = fc.noBias(fc.array(fc.nat(59), { minLength: 10, maxLength: 80, size: "max" }));

export const closedTerms = choices.map((list) => build([...list], false));
export const openTerms = choices.map((list) => build([...list], true));

/** Texts of terms nested `n` deep, in each way that a term can nest. */
export const deep = (n) => ({
  arguments: `${"(\\x. x) (".repeat(n)}0${")".repeat(n)}`,
  functions: `${"(\\x. x) ".repeat(n)}0`,
  binders: `(\\y. ${"\\x. ".repeat(n)}y) 0`,
  lets: `let i = \\x. x in let a = 0 in ${"let a = i a in ".repeat(n / 2)}a`,
});

/** Its value has over 2^60 nodes. */
export const DOUBLING = `let d = \\x f. f x x in ${"d (".repeat(60)}0${")".repeat(60)}`;
