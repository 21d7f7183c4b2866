import { app, bound, constant, fun, type Term } from "@coeval/syntax";
import { type Alphabet, countTerms, countUnder } from "./count.js";

const ZERO = constant(0);

export const paramAt = (binders: number): string =>
  binders < 26 ? String.fromCharCode(97 + binders) : `x${binders}`;

/** The native recursion here is at most `MAX_SIZE` deep. */
function unrank(size: number, binders: number, constants: boolean, rank: bigint): Term {
  if (size === 1) return rank < binders ? bound(Number(rank) + 1) : ZERO;
  let rest = rank - countUnder(size - 1, binders + 1, constants);
  if (rest < 0n) return fun(paramAt(binders), unrank(size - 1, binders + 1, constants, rank));
  for (let left = 1; ; left++) {
    const args = countUnder(size - 1 - left, binders, constants);
    const here = countUnder(left, binders, constants) * args;
    if (rest < here)
      return app(
        unrank(left, binders, constants, rest / args),
        unrank(size - 1 - left, binders, constants, rest % args),
      );
    rest -= here;
  }
}

/** The closed term of `size` nodes at a rank from 0: abstractions first, then applications by function size. */
export function termAt(size: number, rank: bigint, alphabet: Alphabet = {}): Term {
  if (rank < 0n || rank >= countTerms(size, alphabet))
    throw new RangeError(`there is no term ${rank} of size ${size}`);
  return unrank(size, 0, alphabet.constants ?? false, rank);
}

/** Terms of up to this size are built once, and shared among the larger ones. */
const KEPT_SIZE = 8;

/** Visits terms in the order of their ranks. */
class Enumeration {
  readonly #kept = new Map<number, Term[]>();
  readonly #counts: number[][] = [];
  readonly #constants: boolean;

  constructor(constants: boolean) {
    this.#constants = constants;
  }

  /** The terms whose ranks are from `from` up to, but not including, `to`. */
  each(size: number, binders: number, from: number, to: number, visit: (term: Term) => void): void {
    if (size > KEPT_SIZE || this.#count(size, binders) > 50_000) {
      this.#build(size, binders, from, to, visit);
      return;
    }
    const key = binders * (KEPT_SIZE + 1) + size;
    const terms = this.#kept.get(key) ?? [];
    if (!this.#kept.has(key))
      this.#build(size, binders, 0, this.#count(size, binders), (term) => terms.push(term));
    this.#kept.set(key, terms);
    for (let rank = from; rank < to; rank++) visit(terms[rank] ?? ZERO);
  }

  #count(size: number, binders: number): number {
    this.#counts[size] ??= [];
    const row = this.#counts[size];
    row[binders] ??= Number(countUnder(size, binders, this.#constants));
    return row[binders];
  }

  #build(size: number, binders: number, from: number, to: number, visit: (term: Term) => void): void {
    if (size === 1) {
      for (let rank = from; rank < to; rank++) visit(rank < binders ? bound(rank + 1) : ZERO);
      return;
    }
    let first = this.#count(size - 1, binders + 1);
    const param = paramAt(binders);
    if (from < first)
      this.each(size - 1, binders + 1, from, Math.min(to, first), (body) => visit(fun(param, body)));
    for (let left = 1; left < size - 1 && first < to; left++) {
      const right = size - 1 - left;
      const args = this.#count(right, binders);
      const count = this.#count(left, binders) * args;
      const [low, high] = [Math.max(from - first, 0), Math.min(to - first, count)];
      first += count;
      if (low >= high) continue;
      let row = Math.floor(low / args) * args;
      this.each(left, binders, row / args, Math.ceil(high / args), (fn) => {
        const [start, end] = [Math.max(low - row, 0), Math.min(high - row, args)];
        row += args;
        this.each(right, binders, start, end, (arg) => visit(app(fn, arg)));
      });
    }
  }
}

export interface Range extends Alphabet {
  /** Ranks, as in `termAt`. `to` is not included. Without them, all terms. */
  readonly from?: number;
  readonly to?: number;
}

/** Visits the closed terms of `size` nodes in order of rank, far faster than `termAt` would give them. */
export function enumerate(size: number, range: Range, visit: (term: Term) => void): void {
  const total = Number(countTerms(size, range));
  if (!Number.isSafeInteger(total))
    throw new RangeError(`there are too many terms of size ${size} to number`);
  const [from, to] = [Math.max(0, range.from ?? 0), Math.min(total, range.to ?? total)];
  if (from < to) new Enumeration(range.constants ?? false).each(size, 0, from, to, visit);
}
