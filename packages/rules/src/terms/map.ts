import type { MapSort } from "../model/grammar.js";
import { compare, identical } from "./order.js";
import { FiniteMap, type Growth, item, type Term } from "./term.js";

/** The most keys in one node of the tree. */
const WIDTH = 16;
/** The most growths that one list of keys remembers. */
const MOST_GROWTHS = 8;

/**
 * A list of each length, to copy from. They hold text so that every list in a map is of the JavaScript engine's most
 * general kind: a list of numbers would be converted each time that one of them outgrew 31 bits.
 */
const BLANKS: readonly (readonly Term[])[] = Array.from({ length: WIDTH + 2 }, (_, n) =>
  [..." ".repeat(WIDTH + 1)].slice(0, n),
);
const NONE = item(BLANKS, 0);

export const emptyMap = (sort: MapSort): FiniteMap => new FiniteMap(sort, 0, NONE, NONE, []);

/** The place of the last key that is not after `key`, or −1. */
function floor(keys: readonly Term[], key: Term): number {
  let low = -1;
  for (let high = keys.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (compare(item(keys, middle), key) <= 0) low = middle;
    else high = middle;
  }
  return low;
}

/** The place of a key at the bottom of the tree, or −1. */
function find(keys: readonly Term[], key: Term): number {
  if (typeof key === "object") return keys.findIndex((each) => identical(each, key));
  for (let place = 0; place < keys.length; place++) if (keys[place] === key) return place;
  return -1;
}

function descend(map: FiniteMap, key: Term): FiniteMap {
  let bottom = map;
  while (bottom.parts !== undefined) bottom = item(bottom.parts, Math.max(0, floor(bottom.keys, key)));
  return bottom;
}

export function lookup(map: FiniteMap, key: Term): Term | undefined {
  const bottom = map.parts === undefined ? map : descend(map, key);
  const place = find(bottom.keys, key);
  return place < 0 ? undefined : bottom.values[place];
}

const above = (sort: MapSort, parts: readonly FiniteMap[]): FiniteMap =>
  new FiniteMap(
    sort,
    parts.reduce((sum, { size }) => sum + size, 0),
    parts.map(({ keys }) => item(keys, 0)),
    NONE,
    undefined,
    parts,
  );

/** The node itself, or its two halves if it has grown too wide. */
function split(map: FiniteMap): FiniteMap[] {
  const { sort, keys, values, parts } = map;
  if (keys.length <= WIDTH) return [map];
  const slice = (from: number, to: number): FiniteMap =>
    parts
      ? above(sort, parts.slice(from, to))
      : new FiniteMap(sort, to - from, keys.slice(from, to), values.slice(from, to));
  return [slice(0, WIDTH / 2), slice(WIDTH / 2, keys.length)];
}

/** A copy with `value` at `place`, and the later items moved up. */
function widened(items: readonly Term[], place: number, value: Term): Term[] {
  const copy = (BLANKS[items.length + 1] ?? NONE).slice();
  for (let i = 0; i < items.length; i++) copy[i < place ? i : i + 1] = items[i] ?? value;
  copy[place] = value;
  return copy;
}

function growthOf({ keys, growths }: FiniteMap, key: Term): Pick<Growth, "place" | "keys"> & Partial<Growth> {
  if (growths) for (const growth of growths) if (growth.name === key) return growth;
  const place = floor(keys, key) + 1;
  const grown = widened(keys, place, key);
  if (!growths || growths.length >= MOST_GROWTHS || typeof key !== "string") return { place, keys: grown };
  const growth = { name: key, place, keys: grown, growths: [] };
  growths.push(growth);
  return growth;
}

function inserted(map: FiniteMap, key: Term, value: Term): FiniteMap {
  const { place, keys, growths } = growthOf(map, key);
  return new FiniteMap(map.sort, map.size + 1, keys, widened(map.values, place, value), growths);
}

function putAtBottom(map: FiniteMap, key: Term, value: Term): FiniteMap {
  const place = find(map.keys, key);
  if (place < 0) return inserted(map, key, value);
  const values = map.values.slice();
  values[place] = value;
  return new FiniteMap(map.sort, map.size, map.keys, values, map.growths);
}

function put(map: FiniteMap, key: Term, value: Term): FiniteMap {
  const { sort, keys, parts } = map;
  if (!parts) return putAtBottom(map, key, value);
  const place = Math.max(0, floor(keys, key));
  const old = item(parts, place);
  const changed = put(old, key, value);
  if (changed.size === old.size)
    return new FiniteMap(sort, map.size, keys, NONE, undefined, parts.with(place, changed));
  return above(sort, parts.toSpliced(place, 1, ...split(changed)));
}

/** σ[key := value], in time and space logarithmic in the size of σ. */
export function update(map: FiniteMap, key: Term, value: Term): FiniteMap {
  // A map inside a map gets its hash now, so that no later hashing has to recurse through them.
  if (typeof value === "object") void value.hash;
  if (typeof key === "object") void key.hash;
  if (map.size < WIDTH) return putAtBottom(map, key, value);
  const result = put(map, key, value);
  return result.keys.length > WIDTH ? above(map.sort, split(result)) : result;
}

export const mapOf = (sort: MapSort, entries: readonly (readonly [Term, Term])[]): FiniteMap =>
  entries.reduce((map, [key, value]) => update(map, key, value), emptyMap(sort));
