import type { Worker } from "./free.js";
import { childrenOf, FiniteMap, item, Node, type Term } from "./term.js";

const RANKS: Readonly<Record<string, number>> = { boolean: 0, number: 1, bigint: 1, string: 2, object: 3 };

/** A walk this long starts to remember the pairs that it has met, or shared parts could make it exponential. */
const LONG_WALK = 512;

function compareRoots(a: Term, b: Term): number {
  if (typeof a !== "object" || typeof b !== "object")
    return (RANKS[typeof a] ?? 0) - (RANKS[typeof b] ?? 0) || (a < b ? -1 : a > b ? 1 : 0);
  if (a instanceof Node) return b instanceof Node ? a.production.id - b.production.id : -1;
  return b instanceof Node ? 1 : a.sort.id - b.sort.id || a.size - b.size;
}

/** The order of a map's keys: booleans, integers, names, and then the rest by production and by subterms. */
export function compare(first: Term, second: Term, worker?: Worker): number {
  if (typeof first !== "object" || typeof second !== "object") return compareRoots(first, second);
  const pairs: Term[] = [first, second];
  let met: Map<Node | FiniteMap, Set<Term>> | undefined;
  for (let walked = 0; ; walked++) {
    const [b, a] = [pairs.pop(), pairs.pop()];
    if (a === undefined || b === undefined) return 0;
    if (a === b) continue;
    const order = compareRoots(a, b);
    if (order !== 0 || typeof a !== "object" || typeof b !== "object") return order;
    if (walked > LONG_WALK) {
      worker?.work();
      met ??= new Map();
      const partners = met.get(a) ?? new Set();
      if (partners.has(b)) continue;
      met.set(a, partners.add(b));
    }
    const [left, right] = [childrenOf(a), childrenOf(b)];
    for (let i = left.length - 1; i >= 0; i--) pairs.push(item(left, i), item(right, i));
  }
}

/** Whether two small maps plainly differ. That is the usual case in a loop, and it is seen sooner than their hashes. */
function differInALeaf({ values }: FiniteMap, { values: others }: FiniteMap): boolean {
  if (values.length !== others.length) return false;
  for (let i = 0; i < values.length; i++)
    if (values[i] !== others[i] && typeof values[i] !== "object") return true;
  return false;
}

/** Whether two terms are the very same, down to the names of their bound variables. */
export function identical(a: Term | undefined, b: Term | undefined, worker?: Worker): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === b) return a === b;
  if (a instanceof FiniteMap && b instanceof FiniteMap && differInALeaf(a, b)) return false;
  return a.hash === b.hash && compare(a, b, worker) === 0;
}

export function allIdentical(some: readonly Term[], others: readonly Term[], worker?: Worker): boolean {
  if (some.length !== others.length) return false;
  for (let i = 0; i < some.length; i++) if (!identical(some[i], others[i], worker)) return false;
  return true;
}
