import { pop } from "./stack.js";
import type { Term } from "./term.js";

/** Below this height, comparing again is cheaper than remembering. */
const WORTH_REMEMBERING = 5;
/** Engines limit the size of one Map. */
const MAP_CAPACITY = 2 ** 23;

/**
 * Equality up to renaming, which remembers what it has found equal. Many comparisons among terms that
 * share structure then cost, in all, about as much as their shared size.
 */
export class AlphaEquality {
  /** Union-find: a term, and another that equals it. */
  readonly #links = new Map<Term, Term>();

  equal(left: Term, right: Term): boolean {
    if (left === right) return true;
    if (left.hash !== right.hash) return false;
    const pending = [left, right];
    while (pending.length > 0) {
      if (this.#compare(pop(pending), pop(pending), pending)) continue;
      // The links made on the way down assumed this comparison to succeed.
      this.#links.clear();
      return false;
    }
    return true;
  }

  #compare(a: Term, b: Term, pending: Term[]): boolean {
    if (a === b) return true;
    if (a.hash !== b.hash || a.height !== b.height) return false;
    if (a.height >= WORTH_REMEMBERING && !this.#union(a, b)) return true;
    switch (a._tag) {
      case "Var":
        return b._tag === "Var" && a.index === b.index && a.name === b.name;
      case "Const":
        return b._tag === "Const" && a.value === b.value;
      case "Fun":
        return b._tag === "Fun" && pending.push(b.body, a.body) > 0;
      case "App":
        return b._tag === "App" && pending.push(b.arg, a.arg, b.fn, a.fn) > 0;
    }
  }

  /** False if the two were linked already. */
  #union(a: Term, b: Term): boolean {
    if (this.#links.size >= MAP_CAPACITY) this.#links.clear();
    const rootA = this.#find(a);
    const rootB = this.#find(b);
    if (rootA !== rootB) this.#links.set(rootB, rootA);
    return rootA !== rootB;
  }

  #find(term: Term): Term {
    let root = term;
    for (let next = this.#links.get(root); next; next = this.#links.get(root)) root = next;
    for (let node: Term | undefined = term; node && node !== root; ) {
      const next: Term | undefined = this.#links.get(node);
      this.#links.set(node, root);
      node = next;
    }
    return root;
  }
}

/** Equality up to renaming, in time near-linear in the shared size. Hashes only ever say no. */
export const alphaEqual = (a: Term, b: Term): boolean =>
  a === b || (a.hash === b.hash && new AlphaEquality().equal(a, b));

interface Entry<V> {
  readonly key: Term;
  value: V;
  readonly next: Entry<V> | undefined;
}

/** A map whose keys are terms up to renaming. */
export class TermMap<V> {
  readonly #buckets = new Map<number, Entry<V>>();
  readonly #equality = new AlphaEquality();

  get(key: Term): V | undefined {
    return this.#entry(key)?.value;
  }

  set(key: Term, value: V): void {
    const entry = this.#entry(key);
    if (entry) entry.value = value;
    else this.#buckets.set(key.hash, { key, value, next: this.#buckets.get(key.hash) });
  }

  #entry(key: Term): Entry<V> | undefined {
    let entry = this.#buckets.get(key.hash);
    while (entry && !(entry.key.height === key.height && this.#equality.equal(entry.key, key))) {
      entry = entry.next;
    }
    return entry;
  }
}

/** How to compare calls whose function and argument are terms, for a watch on recurring calls. */
export const sameCall = (fn: Term, arg: Term, earlierFn: Term, earlierArg: Term): boolean =>
  arg.hash === earlierArg.hash && alphaEqual(fn, earlierFn) && alphaEqual(arg, earlierArg);
