import type { MapSort } from "../model/grammar.js";
import { compare, identical } from "./order.js";
import { FiniteMap, item, type Term } from "./term.js";

/** The most keys in one node of the tree. */
const WIDTH = 16;

const NONE: readonly Term[] = [];

export const emptyMap = (sort: MapSort): FiniteMap => new FiniteMap(sort, 0, NONE, NONE);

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

function replaced({ sort, size, keys, values }: FiniteMap, place: number, value: Term): FiniteMap {
  const changed = values.slice();
  changed[place] = value;
  return new FiniteMap(sort, size, keys, changed);
}

function put(map: FiniteMap, key: Term, value: Term): FiniteMap {
  const { sort, size, keys, values, parts } = map;
  if (parts) {
    const place = Math.max(0, floor(keys, key));
    return above(sort, parts.toSpliced(place, 1, ...split(put(item(parts, place), key, value))));
  }
  const found = find(keys, key);
  if (found >= 0) return replaced(map, found, value);
  const place = floor(keys, key) + 1;
  return new FiniteMap(sort, size + 1, keys.toSpliced(place, 0, key), values.toSpliced(place, 0, value));
}

/** σ[key := value], in time and space logarithmic in the size of σ. */
export function update(map: FiniteMap, key: Term, value: Term): FiniteMap {
  // A map inside a map gets its hash now, so that no later hashing has to recurse through them.
  if (typeof value === "object") void value.hash;
  if (typeof key === "object") void key.hash;
  const found = map.parts === undefined ? find(map.keys, key) : -1;
  if (found >= 0) return replaced(map, found, value);
  const result = put(map, key, value);
  return result.keys.length > WIDTH ? above(map.sort, split(result)) : result;
}

export const mapOf = (sort: MapSort, entries: readonly (readonly [Term, Term])[]): FiniteMap =>
  entries.reduce((map, [key, value]) => update(map, key, value), emptyMap(sort));
