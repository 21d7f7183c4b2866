import { mix } from "../terms/term.js";

/**
 * A feature is something that a case did, such as to use one rule for a premise of another, or to divide by a
 * negative number. It is kept as a hash, whose lowest bit says whether it is one of the few that matter most.
 */
export type Feature = number;

const hashed = (parts: readonly number[]): number =>
  parts.reduce((hash, part) => mix(hash + 1, part), 0x1234567) & ~1;

export const major = (...parts: readonly number[]): Feature => hashed(parts) | 1;
export const minor = (...parts: readonly number[]): Feature => hashed(parts);

export const isMajor = (feature: Feature): boolean => (feature & 1) === 1;

export const pairFeature = (rule: number, premise: number, inner: number): Feature =>
  minor(0, rule, premise, inner);

/** How many cases had each feature. */
export class Coverage {
  readonly #counts = new Map<Feature, number>();

  has(feature: Feature): boolean {
    return this.#counts.has(feature);
  }

  count(feature: Feature): number {
    return this.#counts.get(feature) ?? 0;
  }

  add(features: Iterable<Feature>): void {
    for (const feature of features) this.#counts.set(feature, this.count(feature) + 1);
  }
}
