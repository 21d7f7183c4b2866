/** The sizes of terms are their numbers of nodes. Terms are counted up to renaming. */
export interface Alphabet {
  /** Whether the one constant 0 may appear. */
  readonly constants?: boolean;
}

const tables: [Map<number, bigint>, Map<number, bigint>] = [new Map(), new Map()];

/** The largest size that can be counted. */
export const MAX_SIZE = 200;

/** How many terms of `size` nodes there are under `binders` abstractions. */
export function countUnder(size: number, binders: number, constants: boolean): bigint {
  if (size < 1) return 0n;
  if (size === 1) return BigInt(binders + (constants ? 1 : 0));
  const table = tables[constants ? 1 : 0];
  const key = size * (MAX_SIZE + 1) + binders;
  let total = table.get(key);
  if (total !== undefined) return total;
  total = countUnder(size - 1, binders + 1, constants);
  for (let left = 1; left < size - 1; left++)
    total += countUnder(left, binders, constants) * countUnder(size - 1 - left, binders, constants);
  table.set(key, total);
  return total;
}

function checked(size: number): number {
  if (Number.isInteger(size) && size >= 0 && size <= MAX_SIZE) return size;
  throw new RangeError(`a size is a whole number up to ${MAX_SIZE}, not ${size}`);
}

/** How many closed terms have `size` nodes. */
export const countTerms = (size: number, { constants = false }: Alphabet = {}): bigint =>
  countUnder(checked(size), 0, constants);

/** How many of them are values. These come first in the order of `termAt` and `enumerate`. */
export const countValues = (size: number, alphabet: Alphabet = {}): bigint =>
  checked(size) === 1 ? countTerms(1, alphabet) : countUnder(size - 1, 1, alphabet.constants ?? false);
