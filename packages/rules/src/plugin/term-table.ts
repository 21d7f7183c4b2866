import type { Json, Reference, SavedTerms, TermTable } from "@coeval/core";
import type { Grammar, Sort } from "../model/grammar.js";
import { mapOf } from "../terms/map.js";
import { fold, headOf, integer, item, Node, type Term } from "../terms/term.js";
import { MOST_DIGITS } from "../text/scanner.js";
import type { Syntax } from "../text/syntax.js";
import type { Phrase } from "./phrase.js";

/** A leaf is saved as its text. Each distinct node or map is saved once, and refers only to earlier entries. */
export function saveTerms(): TermTable<Phrase> {
  const entries: Json[] = [];
  const places = new Map<string, number>();
  const known = new Map<Term, Reference>();
  const enter = (term: Term, children: readonly Reference[]): Reference => {
    if (typeof term !== "object") return `${term}`;
    const entry =
      term instanceof Node ? ["node", term.production.id, ...children] : ["map", term.sort.id, ...children];
    const key = JSON.stringify(entry);
    const place = places.get(key) ?? entries.push(entry) - 1;
    places.set(key, place);
    return place;
  };
  return { entries, refer: ({ term }) => fold(term, enter, known) };
}

/** Throws unless each term may be written in a place of its sort. */
export function requireSorts(terms: readonly Term[], sorts: readonly Sort[], what: string): void {
  if (terms.length !== sorts.length)
    throw new Error(`${what} needs ${sorts.length} terms, and has ${terms.length}`);
  const place = sorts.findIndex(({ carrier }, i) => !carrier.has(headOf(item(terms, i))));
  if (place >= 0)
    throw new Error(`term ${place + 1} of ${what} is not of the sort ${item(sorts, place).name}`);
}

/** The way back from references. It and its result throw an error that names the cause. */
export function loadTerms(
  { terms = [], definitions }: SavedTerms,
  grammar: Grammar,
  syntax: Syntax,
): (reference: unknown) => Phrase {
  if (definitions !== undefined) throw new Error("a proof in a language from rules has no `definitions`");
  if (!Array.isArray(terms)) throw new Error("`terms` must be a list");
  const table: Term[] = [];
  const resolve = (reference: unknown): Term => {
    if (typeof reference !== "string") {
      const term = typeof reference === "number" ? table[reference] : undefined;
      if (term === undefined)
        throw new Error(`term ${JSON.stringify(reference)} is not defined before its use`);
      return term;
    }
    // Any other text could make the printed statement say something else.
    if (syntax.isName(reference)) return reference;
    if (reference === "true" || reference === "false") return reference === "true";
    if (/^-?\d+$/.test(reference) && reference.length <= 10 * MOST_DIGITS) return integer(BigInt(reference));
    throw new Error(`${JSON.stringify(reference)} is not a name, an integer or a boolean`);
  };
  const termOf = (entry: unknown): Term => {
    const [kind, id, ...references]: unknown[] = Array.isArray(entry) ? entry : [];
    const [children, what] = [references.map(resolve), `entry ${table.length}`];
    const production = kind === "node" && typeof id === "number" ? grammar.productions[id] : undefined;
    if (production) {
      requireSorts(
        children,
        production.slots.map(({ sort }) => sort),
        what,
      );
      return new Node(production, children);
    }
    const sort = kind === "map" && typeof id === "number" ? grammar.sorts[id] : undefined;
    if (sort?.kind !== "map") throw new Error(`${what} of \`terms\` names no production and no sort of maps`);
    const pairs = Array.from(
      { length: children.length >> 1 },
      (_, i) => [item(children, 2 * i), item(children, 2 * i + 1)] as const,
    );
    requireSorts(
      children,
      pairs.flatMap(() => [sort.key, sort.value.sort]),
      what,
    );
    const map = mapOf(sort, pairs);
    if (map.size < pairs.length) throw new Error(`${what} has a key twice`);
    return map;
  };
  for (const entry of terms) table.push(termOf(entry));
  return (reference) => ({ term: resolve(reference) });
}
