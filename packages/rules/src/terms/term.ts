import type { Head, Leaf, MapSort, Production, Shape, Sort } from "../model/grammar.js";

export type Term = Leaf | Node | FiniteMap;

/** The `start` and `end` of a node that was not read from a text. */
export const NOWHERE = -1;

/**
 * Hashes have 30 bits, which every engine holds without a box. They only ever show two terms to differ. This is one
 * to one in each argument, or the hashes along a long list would soon fall into a cycle.
 */
export const mix = (hash: number, more: number): number => {
  const mixed = Math.imul(hash ^ more, 0x2c1b3c6d) & 0x3fffffff;
  return mixed ^ (mixed >>> 15);
};

export function hashOf(term: Term): number {
  if (typeof term === "object") return term.hash;
  if (typeof term === "number") return mix(0x1b873593, term | 0);
  if (typeof term === "boolean") return term ? 0x2545f491 : 0x1e35a7bd;
  if (typeof term === "bigint") return mix(0x3243f6a9, Number(BigInt.asIntN(32, term)));
  let hash = 0x011c9dc5;
  for (let i = 0; i < term.length; i++) hash = mix(hash, term.charCodeAt(i));
  return hash;
}

/** A production with its subterms. It knows its hash and its subsets, so neither takes a walk. */
export class Node {
  readonly production: Production;
  readonly args: readonly Term[];
  readonly hash: number;
  /** The bits of the subsets whose own alternatives it matches. */
  readonly subsets: number;
  /** Offsets in the text that it was read from. */
  readonly start: number;
  readonly end: number;
  /** Kept by `free.ts`. */
  free: readonly string[] | undefined;

  constructor(production: Production, args: readonly Term[], start = NOWHERE, end = NOWHERE) {
    let hash = mix(0x165667b1, production.id);
    for (const arg of args) hash = mix(hash + 1, hashOf(arg));
    let subsets = 0;
    for (const shape of production.shapes) if (allHave(args, shape.args)) subsets |= shape.bit;
    this.production = production;
    this.args = args;
    this.hash = hash;
    this.subsets = subsets;
    this.start = start;
    this.end = end;
    this.free = undefined;
  }
}

/** What adding a name to some keys gives. */
export interface Growth {
  readonly name: string;
  readonly place: number;
  readonly keys: readonly Term[];
  readonly growths: Growth[];
}

/**
 * A B-tree in the order of its keys, which `map.ts` works on. At the bottom, `values` go with `keys`. Above, there
 * are `parts`, and `keys` has the least key of each.
 */
export class FiniteMap {
  readonly sort: MapSort;
  readonly size: number;
  readonly keys: readonly Term[];
  readonly values: readonly Term[];
  readonly parts: readonly FiniteMap[] | undefined;
  /** Shared by maps that have the same `keys`, since an environment is extended by the same name again and again. */
  readonly growths: Growth[] | undefined;
  /** Most stores are replaced before anything asks for their hash. */
  private knownHash: number;
  /** Kept by `free.ts`. */
  free: readonly string[] | undefined;

  constructor(
    sort: MapSort,
    size: number,
    keys: readonly Term[],
    values: readonly Term[],
    growths?: Growth[],
    parts?: readonly FiniteMap[],
  ) {
    this.sort = sort;
    this.size = size;
    this.keys = keys;
    this.values = values;
    this.parts = parts;
    this.growths = growths;
    this.knownHash = -1;
    this.free = undefined;
  }

  /** A sum over the entries, so the tree's shape does not matter. */
  get hash(): number {
    if (this.knownHash >= 0) return this.knownHash;
    let sum = 0;
    if (this.parts) for (const part of this.parts) sum += part.hash;
    else
      for (let i = 0; i < this.size; i++)
        sum += mix(hashOf(this.keys[i] ?? 0) + 1, hashOf(this.values[i] ?? 0));
    this.knownHash = sum & 0x3fffffff;
    return this.knownHash;
  }
}

/** The item at a place that is known to be there. */
export const item = <A>(items: readonly A[], place: number): A => items[place] as A; // The caller knows the length.

export const isInteger = (term: unknown): term is number | bigint =>
  typeof term === "number" || typeof term === "bigint";

/** Whether a term is a node that knows its place in a text. */
export const isPlaced = (term: Term | undefined): term is Node =>
  term instanceof Node && term.start !== NOWHERE;

/** The one form that this integer has as a term. */
export const integer = (value: bigint): number | bigint =>
  value >= Number.MIN_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;

export function headOf(term: Term): Head {
  if (typeof term === "object") return term instanceof Node ? term.production : term.sort;
  return typeof term === "string" ? "name" : typeof term === "boolean" ? "boolean" : "integer";
}

export function belongs(term: Term, sort: Sort): boolean {
  if (term instanceof Node) return (term.subsets & sort.subsets) !== 0 || sort.whole.has(term.production);
  return sort.whole.has(headOf(term)) || (typeof term !== "object" && sort.literals.has(term));
}

function has(term: Term, shape: Shape): boolean {
  if (shape.kind === "meta") return belongs(term, shape.sort);
  if (shape.kind === "literal") return term === shape.value;
  return term instanceof Node && term.production === shape.production && allHave(term.args, shape.args);
}

function allHave(terms: readonly Term[], shapes: readonly Shape[]): boolean {
  for (let i = 0; i < shapes.length; i++) {
    const [term, shape] = [terms[i], shapes[i]];
    if (term === undefined || shape === undefined || !has(term, shape)) return false;
  }
  return true;
}

/** In the order of the keys. */
export function entriesOf(map: FiniteMap): [key: Term, value: Term][] {
  return map.parts?.flatMap(entriesOf) ?? map.keys.map((key, i) => [key, item(map.values, i)]);
}

/** A node's subterms, or a map's keys and values in turn. */
export const childrenOf = (term: Node | FiniteMap): readonly Term[] =>
  term instanceof Node ? term.args : entriesOf(term).flat();

/** Works a value out for each distinct part of a term, from the leaves up. */
export function fold<A>(
  root: Term,
  combine: (term: Term, children: readonly A[]) => A,
  known = new Map<Term, A>(),
): A {
  const resultOf = (term: Term): A => (typeof term === "object" ? (known.get(term) as A) : combine(term, [])); // Children come first.
  const waiting = [root];
  for (let term = waiting.at(-1); term !== undefined; term = waiting.at(-1)) {
    if (typeof term === "object" && !known.has(term)) {
      const children = childrenOf(term);
      const height = waiting.length;
      for (const child of children) if (typeof child === "object" && !known.has(child)) waiting.push(child);
      if (waiting.length > height) continue;
      known.set(term, combine(term, children.map(resultOf)));
    }
    waiting.pop();
  }
  return resultOf(root);
}

/** The number of nodes and leaves, with a shared part counted each time that it occurs. */
export const sizeOf = (term: Term): number =>
  fold<number>(term, (_, sizes) => sizes.reduce((sum, size) => sum + size, 1));
