import type { Slot, Sort } from "../model/grammar.js";
import { mapOf } from "../terms/map.js";
import { childrenOf, FiniteMap, item, Node, type Term } from "../terms/term.js";
import { nodeOf } from "./dice.js";

/** A part of a case, which is one term for each of a law's inputs. */
export interface Place {
  readonly term: Term;
  readonly sort: Sort;
  readonly slot?: Slot;
  readonly parent?: Place;
  /** Among its parent's children, or among the terms of the case. */
  readonly index: number;
}

/** Every part, the outer ones first, up to a number. */
export function placesIn(terms: readonly Term[], sorts: readonly Sort[], most = Infinity): Place[] {
  const places: Place[] = terms.map((term, index) => ({ term, sort: item(sorts, index), index }));
  for (const parent of places) {
    const { term } = parent;
    if (places.length >= most) break;
    if (typeof term !== "object") continue;
    for (const [index, child] of childrenOf(term).entries()) {
      const slot =
        term instanceof Node ? term.production.slots[index] : index % 2 ? term.sort.value : undefined;
      const sort = slot?.sort ?? (term instanceof FiniteMap ? term.sort.key : parent.sort);
      places.push({ term: child, sort, slot, parent, index });
    }
  }
  return places;
}

export function withChildren(term: Node | FiniteMap, children: readonly Term[]): Term {
  if (term instanceof Node) return nodeOf(term.production, children);
  const pairs = Array.from({ length: children.length / 2 }, (_, n): [Term, Term] => [
    item(children, 2 * n),
    item(children, 2 * n + 1),
  ]);
  return mapOf(term.sort, pairs);
}

/** The case with another term at one place. */
export function replaced(terms: readonly Term[], place: Place, replacement: Term): Term[] {
  let [here, term] = [place, replacement];
  for (; here.parent && typeof here.parent.term === "object"; here = here.parent)
    term = withChildren(here.parent.term, childrenOf(here.parent.term).with(here.index, term));
  return terms.with(here.index, term);
}
