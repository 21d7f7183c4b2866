import { includes, type MapSort, type Production, type Sort } from "../model/grammar.js";
import { equal } from "../terms/alpha.js";
import { mapOf } from "../terms/map.js";
import { identical } from "../terms/order.js";
import { belongs, entriesOf, FiniteMap, item, Node, type Term } from "../terms/term.js";
import { bindersFirst, type Dice, nodeOf, type Scope, scopeIn } from "./dice.js";

/** A part of a term that has not been chosen yet. */
export class Hole {
  value: Open | undefined = undefined;
  /** It must be a member of them all. */
  sorts: readonly Sort[];
  /** About how large it should become. */
  size: number | undefined;

  constructor(sorts: readonly Sort[], size?: number) {
    this.sorts = sorts;
    this.size = size;
  }
}

export class OpenNode {
  readonly production: Production;
  readonly args: readonly Open[];

  constructor(production: Production, args: readonly Open[]) {
    this.production = production;
    this.args = args;
  }
}

export type Entries = readonly (readonly [key: Term, value: Open])[];

/** Its keys are known, and its values may not be. */
export class OpenMap {
  readonly sort: MapSort;
  readonly entries: Entries;

  constructor(sort: MapSort, entries: Entries) {
    this.sort = sort;
    this.entries = entries;
  }
}

/** A term with holes. The parts that are open are as shallow as one search is short, so walks over them recurse. */
export type Open = Term | Hole | OpenNode | OpenMap;

export function resolved(open: Open): Open {
  let end = open;
  while (end instanceof Hole && end.value !== undefined) end = end.value;
  return end;
}

export const isTerm = (open: Open): open is Term =>
  typeof open !== "object" || open instanceof Node || open instanceof FiniteMap;

export const isNode = (open: Open): open is Node | OpenNode =>
  open instanceof OpenNode || open instanceof Node;

export const asMap = (open: Open): OpenMap | undefined =>
  open instanceof FiniteMap
    ? new OpenMap(open.sort, entriesOf(open))
    : open instanceof OpenMap
      ? open
      : undefined;

const partsOf = (open: Open): readonly Open[] =>
  open instanceof OpenNode
    ? open.args
    : open instanceof OpenMap
      ? open.entries.map(([, value]) => value)
      : [];

/** Thrown when a search has done all the work that it may. */
export class Spent extends Error {}
const SPENT = new Spent();

/** The choices made for holes so far, which can be taken back. */
export class Store {
  /** Nodes that must be in a subset. Which of its alternatives they take is a choice, so the search makes it. */
  readonly memberships: { readonly node: OpenNode; readonly sort: Sort }[] = [];
  readonly #dice: Dice;
  readonly #trail: { hole: Hole; sorts: readonly Sort[]; size: number | undefined }[] = [];
  /** Shared parts can make a walk exponential. */
  #work = 200_000;

  constructor(dice: Dice) {
    this.#dice = dice;
  }

  get mark(): number {
    return this.#trail.length;
  }

  undo(mark: number): void {
    this.memberships.length = 0;
    while (this.#trail.length > mark) {
      const { hole, sorts, size } = item(this.#trail, this.#trail.length - 1);
      this.#trail.pop();
      hole.value = undefined;
      hole.sorts = sorts;
      hole.size = size;
    }
  }

  /** Whether some hole now holds this term. */
  hasUsed(term: Term): boolean {
    return this.#trail.some(({ hole }) => hole.value === term);
  }

  /** Lets the holes be filled in after the work has run out. */
  renew(): void {
    this.#work = 20_000;
  }

  /** After a failure, some holes may have been filled. */
  unify(first: Open, second: Open): boolean {
    const [a, b] = [this.#visit(first), resolved(second)];
    if (a === b) return true;
    if (a instanceof Hole) return this.#fill(a, b);
    if (b instanceof Hole) return this.#fill(b, a);
    if (isTerm(a) && isTerm(b)) return equal(a, b);
    if (isNode(a) && isNode(b))
      return (
        a.production === b.production && a.args.every((arg, place) => this.unify(arg, item(b.args, place)))
      );
    const [some, others] = [asMap(a)?.entries, asMap(b)?.entries];
    if (!some || some.length !== others?.length) return false;
    return some.every(([key, value]) =>
      others.some(([its, other]) => identical(key, its) && this.unify(value, other)),
    );
  }

  /** Makes it a member of a sort. */
  restrict(open: Open, sort: Sort): boolean {
    const term = resolved(open);
    if (isTerm(term)) return belongs(term, sort);
    if (term instanceof OpenMap) return sort.heads.has(term.sort);
    if (term instanceof OpenNode) {
      if (!sort.heads.has(term.production)) return false;
      return sort.whole.has(term.production) || this.memberships.push({ node: term, sort }) > 0;
    }
    const overlaps = term.sorts.map((own) => overlap(own, sort));
    if (overlaps.includes("none")) return false;
    if (overlaps.includes("within")) return true;
    this.#save(term);
    term.sorts = [sort, ...term.sorts].sort(
      (a, b) => a.heads.size - b.heads.size || a.whole.size - b.whole.size,
    );
    return true;
  }

  /** The term that it has become, if it has no holes left. */
  closed(open: Open): Term | undefined {
    return this.#hasHole(open) ? undefined : this.close(open);
  }

  /** Fills its holes at random. Nothing if one of them cannot be. */
  close(open: Open, scope: Scope = [], space = 0): Term | undefined {
    const term = this.#visit(open);
    if (isTerm(term)) return term;
    if (term instanceof Hole) return this.#guess(term, scope, space);
    if (term instanceof OpenMap) {
      const entries: [Term, Term][] = [];
      for (const [key, each] of term.entries) {
        const value = this.close(each, scope, term.sort.value.space);
        if (value === undefined) return undefined;
        entries.push([key, value]);
      }
      return mapOf(term.sort, entries);
    }
    const { production } = term;
    const args: Term[] = term.args.map(() => 0);
    for (const place of bindersFirst(production)) {
      const slot = item(production.slots, place);
      const inner = slot.binds ? [] : scopeIn(production, place, args, scope);
      const arg = this.close(item(term.args, place), inner, slot.space);
      if (arg === undefined) return undefined;
      args[place] = arg;
    }
    return nodeOf(production, args);
  }

  #guess(hole: Hole, scope: Scope, space: number): Term | undefined {
    const { random, forms } = this.#dice;
    for (let tries = 0; tries < 8 * hole.sorts.length; tries++) {
      const sort = item(hole.sorts, tries % hole.sorts.length);
      if (forms.least(sort) === Infinity) return undefined;
      const term = this.#dice.term(sort, hole.size ?? random.pick([1, 1, 1, 2, 3]), scope, space);
      if (hole.sorts.every((each) => belongs(term, each)) && this.#fill(hole, term)) return term;
    }
    return undefined;
  }

  #visit(open: Open): Open {
    if (--this.#work < 0) throw SPENT;
    return resolved(open);
  }

  #hasHole(open: Open, wanted?: Hole): boolean {
    const term = this.#visit(open);
    if (term instanceof Hole) return wanted === undefined || term === wanted;
    return !isTerm(term) && partsOf(term).some((part) => this.#hasHole(part, wanted));
  }

  #save(hole: Hole): void {
    this.#trail.push({ hole, sorts: hole.sorts, size: hole.size });
  }

  #fill(hole: Hole, value: Open): boolean {
    if (!hole.sorts.every((sort) => this.restrict(value, sort)) || this.#hasHole(value, hole)) return false;
    this.#save(hole);
    hole.value = value;
    if (hole.size !== undefined && !isTerm(value)) this.#share(hole.size, value);
    return true;
  }

  /** Hands a hole's size on to the holes of its value. Those that can nest get the most of it. */
  #share(size: number, value: Open): void {
    const { forms, random } = this.#dice;
    const holes: Hole[] = [];
    let left = size;
    const parts = [value];
    for (const each of parts) {
      const part = this.#visit(each);
      if (part instanceof Hole && part.size === undefined && !holes.includes(part)) holes.push(part);
      if (part !== value || !(part instanceof Hole)) left--;
      parts.push(...partsOf(part));
    }
    const nests = ({ sorts: [sort] }: Hole): boolean =>
      !(value instanceof OpenNode) || (sort !== undefined && forms.within(sort).has(value.production));
    const shares = this.#dice.shares(left, holes.filter(nests).length);
    // The scope of a name, and the rest of a list, mostly come last. They are where a name gets used.
    const isLong =
      value instanceof OpenNode &&
      (value.production.list || value.production.slots.some(({ binds }) => binds));
    if (isLong && random.chance(0.7)) shares.sort((a, b) => b - a);
    for (const hole of holes) {
      // A part that cannot nest is worth an operator if it is an expression, and less if it is a type, say.
      const apart = hole.sorts[0]?.heads.has("integer") ? [1, 3, 3, 3, 3, 4, 5, 7] : [1, 1, 1, 2, 3, 3, 5];
      const own = nests(hole) ? 1 + Math.min(left, 0) + (shares.pop() ?? 0) : random.pick(apart);
      this.#save(hole);
      hole.size = value instanceof Hole ? size : own;
    }
  }
}

type Overlap = "within" | "some" | "none";
const overlaps = new WeakMap<Sort, Overlap[]>();

/** How many of the members of `own` are in `other`, as far as their roots tell. */
export function overlap(own: Sort, other: Sort): Overlap {
  const known = overlaps.get(own) ?? [];
  const found = known[other.id];
  if (found) return found;
  const meets = [...own.heads].some((head) => other.heads.has(head));
  const answer = includes(other, own) ? "within" : meets ? "some" : "none";
  known[other.id] = answer;
  overlaps.set(own, known);
  return answer;
}
