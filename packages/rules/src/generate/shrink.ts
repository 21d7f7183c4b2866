import type { Sort } from "../model/grammar.js";
import { mapOf } from "../terms/map.js";
import { identical } from "../terms/order.js";
import { substitute } from "../terms/substitute.js";
import {
  belongs,
  entriesOf,
  FiniteMap,
  fold,
  hashOf,
  integer,
  isInteger,
  item,
  mix,
  Node,
  sizeOf,
  type Term,
} from "../terms/term.js";
import { type Place, placesIn, replaced, withChildren } from "./places.js";
import type { Workshop } from "./workshop.js";

/** How many nodes may be looked at, in all the cases that are tried. */
const MOST_WORK = 400_000;
const MOST_PLACES = 2000;
const MOST_INNER = 60;
const MOST_SMALL = 60;

/** Finds simpler cases. Simpler means smaller, and then with smaller integers and earlier names. */
class Simpler {
  readonly #workshop: Workshop;
  readonly #sorts: readonly Sort[];
  readonly #small = new Map<Sort, readonly Term[]>();

  constructor(workshop: Workshop, sorts: readonly Sort[]) {
    this.#workshop = workshop;
    this.#sorts = sorts;
  }

  /** A size, and a fraction for the leaves. */
  weight(terms: readonly Term[]): number {
    const { names } = this.#workshop.forms;
    const own = (term: Term): number => {
      if (isInteger(term))
        return Math.log2(1 + Math.min(Math.abs(Number(term)), 1e300)) + (term < 0 ? 0.5 : 0);
      return typeof term !== "string" ? 0 : names.includes(term) ? names.indexOf(term) : names.length;
    };
    const weigh = (term: Term, inner: readonly number[]): number =>
      inner.reduce((sum, each) => sum + each, 1 + own(term) / 2 ** 16);
    return terms.reduce<number>((sum, term) => sum + fold(term, weigh), 0);
  }

  /** The bolder changes come first. */
  *than(terms: readonly Term[]): Generator<readonly Term[], void> {
    const places = placesIn(terms, this.#sorts, MOST_PLACES);
    const ways: readonly ((place: Place) => Iterable<Term>)[] = [
      this.#parts,
      this.#smallTerms,
      this.#inlined,
    ];
    for (const way of ways)
      for (const place of places)
        for (const term of way.call(this, place))
          if (belongs(term, place.sort)) yield replaced(terms, place, term);
    // A type or a name often has to change in all its places at once.
    for (const place of places) {
      const twins = places.filter(({ term }) => identical(term, place.term));
      if (twins.length < 2 || twins[0] !== place) continue;
      for (const term of [...this.#parts(place), ...this.#smallTerms(place)].slice(0, MOST_SMALL))
        if (twins.every(({ sort }) => belongs(term, sort)))
          yield terms.map((root) =>
            fold<Term>(root, (part, inner) =>
              identical(part, place.term)
                ? term
                : typeof part === "object"
                  ? withChildren(part, inner)
                  : part,
            ),
          );
    }
    for (const place of places) for (const term of this.#twoAtOnce(place)) yield replaced(terms, place, term);
  }

  #parts({ term, sort }: Place): Term[] {
    if (term instanceof FiniteMap)
      return entriesOf(term)
        .slice(0, MOST_INNER)
        .map((_, place) => mapOf(term.sort, entriesOf(term).toSpliced(place, 1)));
    if (isInteger(term)) {
      const n = BigInt(term);
      return [0n, 1n, -n, n / 1024n, n / 2n, n - n / 4n, n - n / 16n, n < 0n ? n + 1n : n - 1n].map(integer);
    }
    return placesIn([term], [sort], MOST_INNER)
      .slice(1)
      .map((inner) => inner.term);
  }

  #smallTerms({ term, sort }: Place): readonly Term[] {
    const { enumeration, forms } = this.#workshop;
    const small =
      this.#small.get(sort) ??
      [0, 1, 2, 3].flatMap((more) =>
        forms.least(sort) > 12 ? [] : enumeration.terms(sort, forms.least(sort) + more).slice(0, MOST_SMALL),
      );
    this.#small.set(sort, small);
    const size = sizeOf(term);
    return small.filter((each) => sizeOf(each) <= size);
  }

  /** A binder's scope, with something near by or small in place of the bound name. */
  *#inlined(place: Place): Generator<Term, void> {
    const near = placesIn([place.term], [place.sort], 12).map(({ term }) => term);
    const { reserved } = this.#workshop.definition.grammar;
    for (const binder of near.slice(0, 4)) {
      if (!(binder instanceof Node)) continue;
      const { slots } = binder.production;
      for (const [scope, { boundBy, space: own }] of slots.entries())
        for (const bound of boundBy) {
          const { space } = item(slots, bound);
          const how = { space, atRoot: space === own, reserved };
          const values = space === own ? [...near, ...this.#smallTerms(place).slice(0, 12)] : near;
          for (const value of values)
            yield substitute(item(binder.args, scope), `${binder.args[bound]}`, value, how, { work() {} });
        }
    }
  }

  /** Two children that must keep one type, say, can only get smaller together. Or another production may do. */
  *#twoAtOnce(place: Place): Generator<Term, void> {
    const { term, sort } = place;
    if (!(term instanceof Node)) return;
    const inner = placesIn([term], [sort], 10).slice(1);
    const options = inner.map((each) =>
      [...this.#parts(each).slice(0, 3), ...this.#smallTerms(each).slice(0, 8)].filter(
        (option) => belongs(option, each.sort) && !identical(option, each.term),
      ),
    );
    for (const [n, first] of inner.entries())
      for (const one of item(options, n)) {
        const changed = replaced([term], first, one);
        const later = placesIn(changed, [sort], 10).slice(1);
        for (const second of later.slice(0, n)) {
          const known = inner.findIndex((each) => each.term === second.term && each.sort === second.sort);
          for (const other of options[known] ?? []) yield item(replaced(changed, second, other), 0);
        }
      }
    for (const form of this.#workshop.forms.of(sort)) {
      if (form.kind !== "node" || form.args.length === 0 || form.args.length > 3) continue;
      let rows: Term[][] = [[]];
      for (const slot of form.production.slots) {
        const fitting = inner.filter((each) => belongs(each.term, slot.sort)).slice(0, 5);
        rows = rows.flatMap((row) => fitting.map((each) => [...row, each.term]));
      }
      for (const row of rows) yield withChildren(new Node(form.production, row), row);
    }
  }
}

const isWellSorted = (terms: readonly Term[], sorts: readonly Sort[]): boolean =>
  placesIn(terms, sorts).every(({ term, sort }) => belongs(term, sort));

/** Yields simpler cases, and is told of each whether it still fails. `more` suggests some of its own. */
export function* shrinking(
  workshop: Workshop,
  start: readonly Term[],
  sorts: readonly Sort[],
  more: (terms: readonly Term[]) => Iterable<readonly Term[]> = () => [],
): Generator<readonly Term[], void, boolean> {
  const simpler = new Simpler(workshop, sorts);
  const tried = new Set<number>();
  function* candidates(terms: readonly Term[]): Generator<readonly Term[], void> {
    yield* simpler.than(terms);
    yield* more(terms);
  }
  let work = 0;
  for (let best: readonly Term[] | undefined = start; best; ) {
    const [current, weight]: [readonly Term[], number] = [best, simpler.weight(best)];
    best = undefined;
    for (const candidate of candidates(current)) {
      const key = candidate.reduce<number>((hash, term) => mix(hash + 1, hashOf(term)), 0);
      if (tried.has(key)) continue;
      tried.add(key);
      const own = simpler.weight(candidate);
      work += Math.min(own, weight);
      if (work > MOST_WORK) return;
      if (own >= weight - 1e-9 || !isWellSorted(candidate, sorts)) continue;
      if (candidate.some((term) => !identical(workshop.writable(term) ?? "", term))) continue;
      if (!(yield candidate)) continue;
      best = candidate;
      break;
    }
  }
}
