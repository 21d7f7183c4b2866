import type { Head, Leaf, Production, Shape, Sort, Subset } from "../model/grammar.js";
import { headOf, item } from "../terms/term.js";
import { draft } from "./draft.js";

/** A sort and all that it reaches by `next`. */
export function reached(sort: Sort, next: (sort: Sort) => readonly Sort[]): Sort[] {
  const found = new Set([sort]);
  for (const each of found) for (const other of next(each)) found.add(other);
  return [...found];
}

/** The sorts that a place of this sort is read as, at one remove. */
export const readAs = (sort: Sort): readonly Sort[] =>
  sort.kind === "syntax" ? sort.includes : sort.kind === "subset" ? [sort.of] : [];

const alternativesOf = (sort: Sort): readonly Shape[] => (sort.kind === "subset" ? sort.alternatives : []);

const partsOfSort = (sort: Sort): readonly Sort[] =>
  sort.kind === "syntax"
    ? sort.includes
    : alternativesOf(sort).flatMap((shape) => (shape.kind === "meta" ? [shape.sort] : []));

const ownHeads = (sort: Sort): readonly Head[] =>
  sort.kind === "syntax"
    ? sort.productions
    : sort.kind === "subset"
      ? []
      : [sort.kind === "map" ? sort : sort.kind];

/** Works out what may be written in a place of each sort, and so which ends of productions are open. */
export function findCarriers(sorts: readonly Sort[], productions: readonly Production[]): void {
  for (const sort of sorts) draft(sort).carrier = new Set(reached(sort, readAs).flatMap(ownHeads));
  for (const production of productions) {
    const { parts, slots } = production;
    const [leftOpen, rightOpen] = [item(parts, 0), item(parts, parts.length - 1)].map(
      (part) => "slot" in part && item(slots, part.slot).sort.carrier.has(production),
    );
    Object.assign(production, { leftOpen, rightOpen });
  }
}

/** Works out the members of each sort, once the alternatives of the subsets are known. */
export function findMembers(sorts: readonly Sort[]): void {
  const subsets = sorts.filter((sort): sort is Subset => sort.kind === "subset");
  const bitOf = (sort: Sort): number => (sort.kind === "subset" ? 1 << subsets.indexOf(sort) : 0);
  for (const subset of subsets) {
    for (const shape of subset.alternatives) {
      if (shape.kind !== "node") continue;
      draft(shape.production).shapes = [...shape.production.shapes, { bit: bitOf(subset), args: shape.args }];
    }
  }
  for (const sort of sorts) {
    const parts = reached(sort, partsOfSort);
    const shapes = parts.flatMap(alternativesOf);
    const literals = new Set<Leaf>(
      shapes.flatMap((shape) => (shape.kind === "literal" ? [shape.value] : [])),
    );
    const whole = new Set<Head>(parts.flatMap(ownHeads));
    if (literals.has(true) && literals.has(false)) whole.add("boolean");
    const rooted = shapes.flatMap((shape) => (shape.kind === "node" ? [shape.production] : []));
    Object.assign(sort, {
      whole,
      heads: new Set([...whole, ...rooted, ...[...literals].map(headOf)]),
      literals: new Set([...literals].filter((literal) => !whole.has(headOf(literal)))),
      subsets: parts.reduce((bits, part) => bits | bitOf(part), 0),
    });
  }
}

/** The sorts that have no term, since each of their alternatives needs one already. */
export function emptySorts(sorts: readonly Sort[]): Sort[] {
  const empty = new Set(sorts.filter(({ kind }) => kind === "syntax" || kind === "subset"));
  const possible = (shape: Shape): boolean =>
    shape.kind === "meta" ? !empty.has(shape.sort) : shape.kind === "literal" || shape.args.every(possible);
  const inhabited = (sort: Sort): boolean =>
    sort.kind === "syntax"
      ? sort.includes.some((each) => !empty.has(each)) ||
        sort.productions.some(({ slots }) => slots.every((slot) => !empty.has(slot.sort)))
      : alternativesOf(sort).some(possible);
  for (let found = [...empty].find(inhabited); found; found = [...empty].find(inhabited)) empty.delete(found);
  return [...empty];
}
