import { isInteger, mix, Node, type Term } from "../terms/term.js";

/**
 * A feature is something that a case did, such as to use one rule for a premise of another, or to divide by a
 * negative number. It is kept as a hash, whose lowest bits hold its kind and whether it is of those that matter most.
 */
export type Feature = number;

/** The kinds of feature. */
export const KINDS = {
  rule: 1,
  pair: 2,
  redex: 3,
  succession: 4,
  value: 5,
  repeats: 6,
  skipped: 7,
  stuck: 8,
  binders: 9,
  signs: 10,
  magnitude: 11,
  key: 12,
  substitution: 13,
  effect: 14,
  length: 15,
  events: 16,
  visible: 17,
  read: 18,
  progress: 19,
  outcome: 20,
  rework: 21,
  closure: 22,
} as const;

export const minor = (kind: number, a = 0, b = 0, c = 0): Feature =>
  (mix(mix(mix(mix(0x1234567, kind) + 1, a) + 1, b) + 1, c) & ~63) | ((kind & 31) << 1);
export const major = (kind: number, a = 0, b = 0, c = 0): Feature => minor(kind, a, b, c) | 1;

/** The same kind of feature, kept apart for cases of another class. */
export const inClass = (kind: number, which: number): number => kind + 32 * which;

export const kindOfFeature = (feature: Feature): number => (feature >> 1) & 31;

export const isMajor = (feature: Feature): boolean => (feature & 1) === 1;

export const signOf = (n: number | bigint): number => (n < 0 ? -1 : n > 0 ? 1 : 0);

/** What a term is at its root, with the sign of an integer and whether a map is small. */
export function kindOf(term: Term): number {
  if (typeof term === "object")
    return term instanceof Node ? term.production.id : -10 - Math.min(term.size, 2);
  return isInteger(term) ? signOf(term) - 2 : typeof term === "string" ? -4 : term ? -5 : -6;
}

const SCALES = [1, 2, 3, 4, 12, 36, 110, 330, 1001, 3000, 9000, 27_000];

/** 0, 1, 2, 3, and then about one class for each power of 3. */
export const scaleOf = (count: number): number => SCALES.findLastIndex((bound) => count >= bound) + 1;

/** How many cases had each feature. */
export class Coverage {
  cases = 0;
  readonly #counts = new Map<Feature, number>();

  count(feature: Feature): number {
    return this.#counts.get(feature) ?? 0;
  }

  add(features: Iterable<Feature>): void {
    this.cases++;
    for (const feature of features) this.#counts.set(feature, this.count(feature) + 1);
  }
}
